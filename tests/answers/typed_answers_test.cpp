#include <doctest/doctest.h>

#include <string>
#include <utility>
#include <vector>

#include "answer_samples.hpp"

namespace exact01::test {
namespace {

TEST_CASE("a list may be typed or exported in many ways") {
  for (const std::string text :
       {"a 1\nb 0.5\n", "a,1\nb,0.5", "a = 1;\nb = .5;\n", "a: 1\nb: 1/2\n", "a\t1\r\nb\t5e-1\r\n",
        "name,value\na,1\nb,0.5\n", "\"Variable\";\"Value\"\n\"a\";\"1\"\n\"b\";\"0,5\"\n",
        "My results\n\nNAME VALUE\na 1\nb 0.5\n", "sep=;\nname;value;\na;1;\n;;\nb;0.5;\n",
        ",value,name,cost\n0,1,a,7\n1,0.5,b,8\n", "a,b\n1,0.5\n", "# a comment\na 1\nb +0.50\n",
        "\uFEFFa 1\nb 0.5\n", R"({"a": 1, "b": 0.5})"}) {
    CAPTURE(text);
    CHECK(reading_of(text) == "list feasible: a=1 b=1/2");
  }
}

TEST_CASE("names may hold separators, or look like another format's keywords") {
  CHECK(reading_of("x[0,3],1\n\"y,z\",2\nw(1;2),3\n") == "list feasible: x[0,3]=1 y,z=2 w(1;2)=3");
  CHECK(reading_of("c 1\no 2\ns 3\nv 4\n") == "list feasible: c=1 o=2 s=3 v=4");
  CHECK(reading_of("e1 1\ne2 0\n") == "list feasible: e1=1 e2=0");
}

TEST_CASE("answers without names") {
  for (const std::string text :
       {"1 0 0 1\n", "1001", "# found\n1,0,0,1\n", "[1, 0,\n 0, 1]", "1.0 0.0 0 1"}) {
    CAPTURE(text);
    CHECK(reading_of(text) == "bits feasible: #0=1 #1=0 #2=0 #3=1");
  }
  CHECK(reading_of("1 4 10\n") == "indices feasible: #0=1 #3=1 #9=1");
  CHECK(reading_of("0 3 4\n") == "bits feasible: #0=0 #1=3 #2=4");
  CHECK(reading_of("3 3\n") == "bits feasible: #0=3 #1=3");
}

TEST_CASE("a bad answer is an error with its place and cause") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"\n\n", "a:1:1: the answer is empty"},
      {"# only a comment\n", "a:1:17: the answer holds no values"},
      {"a nan\nb 1\n", "a:1:3: expected a finite number, but found 'nan'"},
      {"a 1\nb inf\n", "a:2:3: expected a finite number"},
      {"a 1\nb\n", "a:2:1: expected a name and a value"},
      {"a 1\nb 1/0\n", "a:2:3: a fraction has a zero denominator"},
      {"a 1e999999\n", "a:1:3: an exponent is beyond"},
      {"a 1\nb 0\na 1\n", "a:3:1: 'a' already has a value, on line 1"},
      {"a;1,234\n", "a:1:3: '1,234' could mean"},
      {"a,1\nb,0,5\n", "a:2:1: expected a name and a value"},
      {"=obj= 1\n=obj= 2\n", "a:2:1: the objective is given twice"},
      {"=infeas=\na 1\n", "a:2:1: there is more after the end"},
      {"NAME t\na 1\n", "a:2:4: the file ends before ENDATA"},
      {"s OPTIMUM FOUND\n", "a:1:16: the answer says 'OPTIMUM FOUND' but gives no values"},
      {"s SATISFIABLE\nv x1 -x1\n", "a:2:7: 'x1' already has a value"},
      {"s UNSATISFIABLE\nv x1\n", "a:1:1: the answer says UNSATISFIABLE, yet"},
      {"s SATISFIABLE\ns UNSATISFIABLE\n", "a:2:1: there is a second 's' line"},
      {"s OPTIMUM FOU", "a:1:3: 'OPTIMUM FOU' is not a status"},
      {"Optimal - objective value 1.0\n0 a 1 0\n1 b", "a:3:1: expected CBC's index"},
      {"Value of objective function: 1\n", "a:1:31: the values of the variables are missing"},
      {"s mip 0 2 o 1\nj 1 1\ne o f\n", "a:3:1: 2 columns are announced, but 1"},
      {"{\"status\": \"optimal\",\n \"solution\": {\"a\": \"1\"", "a:2:23: the JSON ends early"},
      {R"({"a": NaN})", "a:1:7: the JSON is broken"},
      {R"({"a": null})", "a:1:10: expected a finite number"},
      {R"({"status": "optimal", "status": "infeasible"})", "a:1:44: 'status' is given twice"},
      {R"({"status": "infeasible", "solution": {"a": "1"}})", "a:1:23: the answer says infeasible"},
      {"<CPLEXSolution>\n<variables>", "a:2:11: the XML is broken"},
      {"<html/>", "a:1:2: expected a CPLEXSolution element"},
      {"Ipopt: Optimal\n\nOptions\n3\n", "a:3:1: this is a solution in AMPL's format"},
      {"Welcome to the CBC MILP Solver\n", "a:1:1: this is CBC's log"},
      {"\\ comment\nMinimize\n obj: a\n", "a:2:1: this is a model"}};
  for (const auto& [text, message] : cases) {
    CHECK(reading_of(text).substr(0, message.size()) == message);
  }
}

TEST_CASE("nesting is limited") {
  const std::size_t depth = 100'000;
  std::string xml;
  for (std::size_t k = 0; k < depth; ++k) xml += "<a>";
  for (std::size_t k = 0; k < depth; ++k) xml += "</a>";
  CHECK(reading_of(xml) == "a:1:194: the XML is nested more than 64 deep");
  CHECK(reading_of("{\"a\":" + std::string(depth, '[')) ==
        "a:1:69: the JSON is nested more than 64 deep");
}

TEST_CASE("a printed number stands for what its printer would round to it") {
  const auto interval = [](const std::string& text) {
    const Answer answer = answer_from(text);
    const PrintedNumber& number = answer.values->front().number;
    return to_readable_text(number.lowest()) + " " + to_readable_text(number.highest());
  };
  const std::string lp_solve = "Actual values of the variables:\na ";
  CHECK(interval(lp_solve + "1") == "0.9999995 1.000005");
  CHECK(interval(lp_solve + "-1") == "-1.000005 -0.9999995");
  CHECK(interval(lp_solve + "0") == "0 0");
  CHECK(interval(lp_solve + "1.2904e+09") == "1290395000 1290405000");
  CHECK(interval("Optimal - objective value 0\n0 a 1.2904007e+09 0") == "1290400650 1290400750");
  CHECK(interval("a 1290400000") == "1290399999.5 1290400000.5");
  CHECK(interval("a 10.5") == "10.49995 10.50005");
  CHECK(interval("a 0.3333") == "0.33325 0.33335");
  CHECK(interval("a 0.000000") == "-0.0000005 0.0000005");
  CHECK(interval("a 1/2") == "0.5 0.5");
}

TEST_CASE("several values may share a line, and a status may stand alone") {
  for (const std::string text : {"x=1, y=0.5", "x = 1; y = 0,5;\n", "x=1 y=1/2\n"}) {
    CAPTURE(text);
    CHECK(reading_of(text) == "list feasible: x=1 y=1/2");
  }
  CHECK(reading_of("x[0,1]=1, y=0,\nz=2\n") == "list feasible: x[0,1]=1 y=0 z=2");
  CHECK(reading_of("x=1, y=no\n").starts_with("a:1:8: expected a finite number"));
  CHECK(reading_of("Infeasible\n") == "list infeasible");
  CHECK(reading_of("unbounded\n") == "list unbounded");
  CHECK(reading_of("infeasible\nx 1\n") == "a:2:1: there is more after the end of the answer");
}

}  // namespace
}  // namespace exact01::test
