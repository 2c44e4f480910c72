#include <doctest/doctest.h>

#include <string>

#include "answer_samples.hpp"
#include "support/places.hpp"

namespace exact01::test {
namespace {

std::string genuine_answer(const std::string& name) {
  return file_text(project_file("tests/data/answers/" + name));
}

TEST_CASE("every solver's answer to the tiny model gives the same point") {
  const std::string point = ": x1=1 x2=0 x3=1 x4=0 x5=0 x6=1 x7=1 x8=0";
  const auto read = [](const std::string& kind) {
    return reading_of(genuine_answer("model." + kind));
  };
  CHECK(read("cbc.sol") == "cbc optimal 21/20" + point);
  CHECK(read("cbc-all.sol") == "cbc optimal 21/20" + point);
  CHECK(read("glpk-o.txt") == "glpk-report optimal 21/20" + point);
  CHECK(read("glpk-w.txt") == "glpk-raw optimal 21/20: #0=1 #1=0 #2=1 #3=0 #4=0 #5=1 #6=1 #7=0");
  CHECK(read("highs-raw.sol") == "highs optimal 21/20" + point);
  CHECK(read("highs-pretty.sol") == "highs-pretty optimal 21/20" + point);
  CHECK(read("lp_solve.txt") == "lp_solve optimal 21/20" + point);
  CHECK(read("clasp.txt") == "pseudo-boolean optimal 105" + point);
  CHECK(read("sat4j.txt") == "pseudo-boolean optimal 105" + point);
}

TEST_CASE("every solver's word for infeasible is understood") {
  for (const std::string kind :
       {"cbc.sol", "cbc-all.sol", "glpk-o.txt", "glpk-w.txt", "highs-raw.sol", "highs-pretty.sol",
        "lp_solve.txt", "clasp.txt", "sat4j.txt"}) {
    CAPTURE(kind);
    CHECK(answer_from(genuine_answer("infeasible." + kind)).claim == AnswerClaim::infeasible);
  }
  CHECK(reading_of("=infeas=\n") == "miplib infeasible");
  CHECK(reading_of("solution status: infeasible\nno solution available\n") == "scip infeasible");
}

TEST_CASE("an early stop claims only its point") {
  for (const std::string name : {"markshare1.timelimit.cbc.sol", "markshare1.timelimit.glpk-w.txt",
                                 "markshare1.timelimit.lp_solve.txt", "lseu.gap.cbc.sol"}) {
    CAPTURE(name);
    const Answer answer = answer_from(genuine_answer(name));
    CHECK(answer.claim == AnswerClaim::feasible);
    CHECK(answer.within_gap == name.starts_with("lseu"));
  }
  CHECK(reading_of("solution status: time limit reached\nobjective value: 2\na 1 (obj:2)\n") ==
        "scip feasible 2: a=1");
  CHECK(reading_of("o 9\no 7\ns SATISFIABLE\nv x1\nv -x2\n") ==
        "pseudo-boolean feasible 7: x1=1 x2=0");
}

TEST_CASE("a stop without a point claims nothing") {
  for (const std::string text :
       {"Stopped on time (no integer solution - continuous used) - objective value 1\n0 a .5 0",
        "Stopped on iterations - objective value 1e+50\n", "Status unknown - objective value 0\n",
        "solution status: time limit reached\nno solution available\n",
        "solution status: infeasible or unbounded\nno solution available\n",
        "Model status\nTime limit reached\n\n# Primal solution values\nNone\n",
        "s mip 0 1 u 0\nj 1 0\ne o f\n", "c solving\no 5\ns UNKNOWN\n",
        R"({"SolutionInfo": {"Status": 9.0, "SolCount": 0}})", R"({"status": "undecided"})",
        R"(<CPLEXSolution><header solutionStatusValue="108"/></CPLEXSolution>)"}) {
    CAPTURE(text);
    CHECK(answer_from(text).claim == AnswerClaim::none);
  }
}

TEST_CASE("SCIP, MIPLIB and Gurobi lists") {
  CHECK(reading_of(
            "solution status: optimal solution found\nobjective value:  7/3\nb 1/3 \t(obj:7)\n") ==
        "scip optimal 7/3: b=1/3");
  CHECK(reading_of("objective value: 0\n") == "scip feasible 0:");
  CHECK(reading_of("=obj= 2.5\na 1\nb -0\n") == "miplib feasible 5/2: a=1 b=0");
  CHECK(reading_of("NAME  t\n  a  1\nENDATA\n") == "miplib feasible: a=1");
  CHECK(reading_of("# Solution for model t\n# Objective value = 2.5e+00\nx[0,3] 1\n") ==
        "gurobi feasible 5/2: x[0,3]=1");
}

TEST_CASE("HiGHS's sparse form, and its table for a linear program") {
  CHECK(reading_of("Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 3\n"
                   "# Columns -2\nb 1 1\ne 2 4\n") == "highs optimal 3: b=1 e=2");
  CHECK(reading_of("Columns\n Index Status Lower Upper Primal Dual Name\n 0 BS -inf inf 2.5 0 a\n"
                   " 1 LB 0 4 0 -7 b\nRows\n\nModel status: Optimal\n\nObjective value: 5\n") ==
        "highs-pretty optimal 5: a=5/2 b=0");
}

TEST_CASE("GLPK's long names and linear programs") {
  CHECK(reading_of("Problem: t\nColumns: 2\nStatus: OPTIMAL\nObjective: c = 4 (MINimum)\n"
                   " No. Column name St Activity\n------ ---\n 1 a_name_of_some_length\n"
                   "  B 1.5 0\n 2 B NL 0 0 < eps\n\nEnd of output\n") ==
        "glpk-report optimal 4: a_name_of_some_length=3/2 B=0");
  CHECK(reading_of("s bas 1 1 f f 4\ni 1 u 2 2\nj 1 b 2 0\ne o f\n") == "glpk-raw optimal 4: #0=2");
  CHECK(answer_from("s bas 0 1 f n 0\nj 1 l 0 -1\ne o f\n").claim == AnswerClaim::unbounded);
}

TEST_CASE("CBC's flagged values, and the last of several printed solutions") {
  CHECK(reading_of("Unbounded - objective value 0.00000000\n** 0 x 0 0\n 1 y 2 -1.5\n") ==
        "cbc unbounded 0: x=0 y=2");
  CHECK(reading_of("c Answer: 1\nv x1 x2\no 2\nc Answer: 2\nv x1 -x2\no 1\ns OPTIMUM FOUND\n") ==
        "pseudo-boolean optimal 1: x1=1 x2=0");
}

TEST_CASE("CPLEX's XML, with entities and without names") {
  const Answer answer = answer_from(R"(<?xml version="1.0"?><CPLEXSolution>
    <header objectiveValue="2.5" solutionStatusValue="102" writeLevel="3"/><variables>
    <variable name="a&amp;b" index="0" value="1"/><variable index="3" value="0.5"/>
    </variables></CPLEXSolution>)");
  CHECK(summary_of(answer) == "cplex feasible 5/2: a&b=1 #3=1/2");
  CHECK(answer.within_gap);
  CHECK(answer.unlisted == Unlisted::zero);
  CHECK(answer.values->front().at.line == 3);
}

TEST_CASE("JSON numbers never pass through a double") {
  CHECK(reading_of(R"({"SolutionInfo": {"Status": "2", "ObjVal": 0.1},
                       "Vars": [{"VarName": "a", "X": 123456789012345678901}, {"X": "1", "VarName": "b"}]})") ==
        "gurobi-json optimal 1/10: a=123456789012345678901 b=1");
  CHECK(
      reading_of(R"({"status": "optimal", "objective": "21/20", "solution": {"b": "1", "a": "-1/3"},
                       "proof": [{"rule": "tables"}]})") == "exact01 optimal 21/20: b=1 a=-1/3");
  CHECK(reading_of(R"({"status": "range", "bound": "0", "solution": {"a": "1"}})") ==
        "exact01 feasible: a=1");
  CHECK(reading_of(R"({"status": 1, "a": 0.5})") == "list feasible: status=1 a=1/2");
}

TEST_CASE("no file that is cut short reads as a different answer") {
  for (const std::string kind : {"glpk-o.txt", "glpk-w.txt", "highs-pretty.sol", "highs-raw.sol"}) {
    const std::string text = genuine_answer("model." + kind);
    const std::string whole = reading_of(text);
    for (std::size_t end = text.find('\n'); end != std::string::npos;
         end = text.find('\n', end + 1)) {
      const std::string part = reading_of(text.substr(0, end));
      CAPTURE(part);
      CHECK((part == whole || part.starts_with("a:")));
    }
  }
}

TEST_CASE("MOSEK, python-mip and Xpress") {
  const auto mosek = [](const std::string& problem, const std::string& solution) {
    return "NAME : t\nPROBLEM STATUS : " + problem + "\nSOLUTION STATUS : " + solution +
           "\nPRIMAL OBJECTIVE : 1.20000000e+01\n\nCONSTRAINTS\nINDEX NAME AT ACTIVITY\n"
           "0 c SB 9.0e+00 NONE NONE\n\nVARIABLES\nINDEX NAME AT ACTIVITY\n0 a SB 4.0e+00 0 NONE\n";
  };
  CHECK(reading_of(mosek("PRIMAL_FEASIBLE", "INTEGER_OPTIMAL")) == "mosek optimal 12: a=4");
  CHECK(reading_of(mosek("PRIMAL_FEASIBLE", "PRIMAL_FEASIBLE")) == "mosek feasible 12: a=4");
  CHECK(reading_of(mosek("PRIMAL_INFEASIBLE", "UNKNOWN")) == "mosek infeasible 12: a=4");
  CHECK(reading_of(mosek("UNKNOWN", "UNKNOWN")) == "mosek none 12: a=4");
  CHECK(reading_of("Feasible solution - objective 12.0\n0 a 4.0 3.0\n") ==
        "python-mip feasible 12: a=4");
  CHECK(reading_of("NAME t\n C a 4\n S c 9\nENDATA\n") == "xpress feasible: a=4");
  CHECK(reading_of("NAME t\n C a 4\n").starts_with("a:2:7: the file ends before ENDATA"));
}

}  // namespace
}  // namespace exact01::test
