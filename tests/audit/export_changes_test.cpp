#include <doctest/doctest.h>

#include <string>

#include "judging.hpp"

namespace exact01::test {
namespace {

TEST_CASE("an answer's names are matched across a writer's renaming") {
  const Model model =
      lp_model("Maximize\n x(0)#0 + y_a_b_\nSubject To\n c: x(0)#0 + y_a_b_ <= 4\nEnd\n");
  const CheckReport report = judged(model, "y[a,b] 1\nx[0] 3");
  CHECK(report.point == Point{3, 1});
  CHECK(report.notes.front().starts_with("2 names"));
  CHECK(outcome_of(model, "y[a,b] 2\nx[0] 3") == "violated");

  const Model twins = lp_model("Maximize\n x_1 + x.1\nSubject To\n c: x_1 + x.1 <= 4\nEnd\n");
  CHECK_THROWS_WITH_AS(judged(twins, "x-1 1"), doctest::Contains("do not match"), InputError);
  CHECK(judged(twins, "x-1 1\nx_1 2").point == Point{2, 1});
}

TEST_CASE("variables that an export added need no value") {
  const auto exported = [](const std::string& slack, const std::string& constant) {
    return lp_model("Maximize\n 3 a + 10 " + constant + "\nSubject To\n c1: a - " + slack +
                    " = 1\nBounds\n 0 <= " + slack + " <= 3\n " + constant + " = 1\nEnd\n");
  };
  for (const Model& model : {exported("Rgc1", "Constant"), exported("~r_1", "ONE_VAR_CONSTANT")}) {
    CHECK(outcome_of(model, optimal_answer("22", "a 4")) == "certified");
    CHECK(outcome_of(model, "a 2.5", {.strict = true}) == "certified");
    CHECK(outcome_of(model, optimal_answer("25", "a 5")) == "violated");
  }
  CHECK(outcome_of(exported("other", "Constant"), optimal_answer("22", "a 4")) == "violated");
  CHECK(outcome_of(exported("Rgc1", "other"), optimal_answer("22", "a 4")) == "violated");
}

}  // namespace
}  // namespace exact01::test
