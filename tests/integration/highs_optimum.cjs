// Prints what HiGHS makes of an LP or MPS file. Usage: node highs_optimum.cjs PACKAGE FILE
const fs = require("fs");

const [packageFolder, file] = process.argv.slice(2);
const OPTIMAL = 7;
const INFEASIBLE = 8;

require(packageFolder)().then((highs) => {
  const model = highs.createModel({ format: file.split(".").pop(), data: fs.readFileSync(file, "utf8") });
  model.run();
  const status = model.getModelStatus();
  if (status === OPTIMAL) console.log("the optimum is", model.getObjectiveValue());
  else console.log(status === INFEASIBLE ? "there is no point" : `status ${status}`);
});
