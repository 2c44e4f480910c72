#include <algorithm>
#include <filesystem>
#include <vector>

#include "bench/bench.hpp"
#include "exact01/formats/model_file.hpp"

namespace exact01::test {
namespace {

/// A public model, unpacked so that every solver can read it.
struct Unpacked {
  explicit Unpacked(const std::filesystem::path& packed)
      : name(packed.stem().stem().string()),
        path(folder.write(packed.stem().string(), load_source(packed).text)) {}

  ScratchFolder folder;
  std::string name;
  std::string path;
};

/// A search is stopped early, since any point will do. An LP is solved to its end.
std::string answer_by_cbc(const Unpacked& model, bool is_lp) {
  std::string answer = model.folder.path("cbc.sol");
  for (int seconds = is_lp ? 600 : 3;; seconds *= 2) {
    run_program({"cbc", model.path, "sec", std::to_string(seconds), "solve", "solu", answer});
    if (!contains(file_text(answer), "no integer solution")) return answer;
  }
}

std::string answer_by_glpk(const Unpacked& model) {
  std::string answer = model.folder.path("glpk.sol");
  run_program({"glpsol", model.path.ends_with(".lp") ? "--lp" : "--mps", model.path, "--nopresol",
               "-w", answer});
  return answer;
}

Outcome measure_check(const Unpacked& model, const std::string& answer, Words flags = {}) {
  flags.insert(flags.begin(), {"check", model.path, answer, "--json", "--threads", "1"});
  Outcome checked = measure(exact01_command(flags));
  insist(checked.exit <= 1, model.name + " was not judged: " + checked.err);
  return checked;
}

void bench_lp(const std::filesystem::path& packed) {
  const Unpacked model(packed);
  const double solving = measure_solve(model.path, {}).seconds;
  Words cells = {model.name, figure(solving)};
  double slowest = 0;
  for (const std::string& answer :
       {(packed.parent_path() / (model.name + ".highs.sol.gz")).string(),
        answer_by_cbc(model, true), answer_by_glpk(model)}) {
    const Outcome checked = measure_check(model, answer);
    slowest = std::max(slowest, checked.seconds);
    cells.push_back(figure(checked.seconds) +
                    (checked.exit == 0 ? "" : ", " + checked.json().value("severity", "")));
  }
  cells.push_back(figure(slowest / solving));
  print_row(cells);
}

}  // namespace

void bench_answers(const Peers& /*peers*/) {
  print_heading("Checking answers to LPs",
                {"LP", "`solve` s", "HiGHS's s", "CBC's s", "GLPK's s", "slowest ÷ `solve`"});
  for (const std::filesystem::path& packed : packed_models("netlib")) bench_lp(packed);
  for (const std::string name : {"blend", "blend_large", "storage"}) {
    bench_lp(shared_file("everyday/" + name + ".lp.gz"));
  }

  print_heading("Checking CBC's points for MIPLIB 3",
                {"model", "`check --claim feasible` s", "verdict"});
  for (const std::filesystem::path& packed : packed_models("miplib3")) {
    const Unpacked model(packed);
    const Outcome checked =
        measure_check(model, answer_by_cbc(model, false), {"--claim", "feasible"});
    print_row({model.name, figure(checked.seconds), checked.json()["verdict"]});
  }

  print_heading("Finding a conflict", {"model", "`solve` s", "rows", "irreducible"});
  for (const std::string file :
       {"../cases/roster.lp", "netlib/klein1.mps.gz", "netlib/refinery.mps.gz"}) {
    const Outcome solved = measure_solve(shared_file(file).string(), {});
    const nlohmann::json conflict = solved.json()["conflict"];
    print_row({std::filesystem::path(file).filename().string(), figure(solved.seconds),
               std::to_string(conflict["rows"].size()), conflict["irreducible"].dump()});
  }
}

}  // namespace exact01::test
