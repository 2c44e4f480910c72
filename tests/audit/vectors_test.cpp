#include <doctest/doctest.h>

#include <string>

#include "judging.hpp"

namespace exact01::test {
namespace {

Model three_of(const std::string& kind) {
  return lp_model("Maximize\n x1\nSubject To\n cap: 5 x1 + 3 x2 + 2 x3 <= 12\n" + kind +
                  "\n x1 x2 x3\nEnd\n");
}

TEST_CASE("a value for each variable is a point") {
  const Model model = three_of("Generals");
  for (const std::string answer : {"[3, 1, 2]", "3 1 2", "[1] 3 1 2", "[10, 1, 1]", "[0, 3, 3]"}) {
    CAPTURE(answer);
    const CheckReport report = judged(model, answer);
    CHECK(outcome_of(report) == "violated");
    CHECK(report.answer_format == AnswerFormat::bits);
  }
  CHECK(judged(model, "[0, 2, 3]").point == Point{0, 2, 3});
  CHECK(outcome_of(three_of("Binaries"), "3 1 2") == "violated");
}

TEST_CASE("fewer numbers are indices or bits only for binaries") {
  CHECK(judged(three_of("Binaries"), "[3, 1]").point == Point{1, 0, 1});
  CHECK(judged(three_of("Binaries"), "10 1").point == Point{1, 0, 1});
  for (const std::string answer : {"[3, 1]", "[10, 1]"}) {
    CHECK_THROWS_WITH_AS(judged(three_of("Generals"), answer),
                         doctest::Contains("the answer has 2 values, but the model has 3"),
                         InputError);
  }
}

TEST_CASE("each order places the values its own way, and the others are tried") {
  const Model model = lp_model(
      "Minimize\n y2 + y10 + y1\nSubject To\n r: y1 + 10 y2 + 100 y10 = 654\nGenerals\n y1 y2 "
      "y10\nEnd\n");
  CHECK(judged(model, "[4, 5, 6]", {.order = VariableOrder::file}).point == Point{4, 5, 6});
  CHECK(judged(model, "[4, 5, 6]", {.order = VariableOrder::sorted}).point == Point{6, 5, 4});
  const CheckReport natural = judged(model, "[4, 5, 6]", {.order = VariableOrder::natural});
  CHECK(natural.point == Point{5, 6, 4});
  CHECK(outcome_of(natural) == "certified");
  CHECK(natural.other_orders.size() == 2);

  const CheckReport report = judged(model, "[4, 5, 6]");
  CHECK(report.order == VariableOrder::file);
  CHECK(report.other_orders.size() == 1);
  CHECK(report_lines(model, report).at(1) ==
        "  order       With --order natural the answer is certified.");
  CHECK_FALSE(judged(model, "y1 4\ny2 5\ny10 6").order);
}

TEST_CASE("numbered variables are taken by number unless the user says otherwise") {
  const Model model =
      lp_model("Minimize\n x2 + x1\nSubject To\n r: x1 >= 1\nBinaries\n x1 x2\nEnd\n");
  CHECK(judged(model, "1 0").order == VariableOrder::natural);
  CHECK(outcome_of(model, "1 0") == "certified");
  CHECK(outcome_of(model, "1 0", {.order = VariableOrder::file}) == "violated");
}

TEST_CASE("a printed objective is judged, unless a variable has its name") {
  const Model model = three_of("Generals");
  CHECK(outcome_of(model, "Status: Optimal\nx1 = 2.0\nTotal Profit of the plan =  2.0\n") ==
        "certified");
  CHECK(outcome_of(model, "x1 2\nObj: 3\n") == "objective");
  CHECK(judged(lp_model("Minimize\n 2 obj\nSubject To\n r: obj >= 1\nEnd\n"), "obj 3").objective ==
        6);
}

}  // namespace
}  // namespace exact01::test
