#include <doctest/doctest.h>
#include <fmt/core.h>

#include <string>

#include "judging.hpp"

namespace exact01::test {
namespace {

/// Such as "violated, serious" or "certified".
std::string graded(const Model& model, const std::string& answer,
                   const CheckOptions& options = {}) {
  const CheckReport report = judged(model, answer, options);
  CHECK(report.verified);
  return outcome_of(report) +
         (report.severity ? ", " + std::string(to_text(*report.severity)) : "");
}

/// With n at 1 there is no point, by 1e-7. Otherwise the optimum is 5000, at y = 0 and w = 1.
Model hair_model() {
  return lp_model(
      "Minimize\n 1000 y + 5000 w\nSubject To\n low: y - n >= 0\n high: y + n <= 1.9999999\n"
      " one: n + w >= 1\nBinaries\n n w\nEnd\n");
}

TEST_CASE("a miss is negligible up to 1e-6 beyond what the printer explains") {
  const Model model =
      lp_model("Minimize\n z\nSubject To\n r: 0.5 y <= 1\n s: y >= 2.0000001\nEnd\n");
  CHECK(graded(model, optimal_answer("0", "y 2.000002")) == "violated, negligible");
  CHECK(graded(model, optimal_answer("0", "y 2.0000021")) == "violated, serious");
  CHECK(graded(model, coarse_answer("0", "y 2\nz 0")) == "violated, negligible");
  CHECK(graded(model, coarse_answer("0", "y 2.00001\nz 0")) == "violated, serious");
}

TEST_CASE("a small miss is serious beside a better point, a fraction or a false objective") {
  const Model model = hair_model();
  CHECK(graded(model, optimal_answer("1000", "y 1\nn 1")) == "violated, negligible");
  CHECK(graded(model, optimal_answer("6000", "y 1\nn 1\nw 1")) == "violated, serious");
  CHECK(graded(model, optimal_answer("990", "y 1\nn 1")) == "violated, serious");
  CHECK(graded(model, optimal_answer("5000", "w 1\nn 0.5")) == "violated, serious");
  CHECK(graded(model, "=infeas=") == "feasible, serious");
}

TEST_CASE("a gap is negligible up to a relative 1e-4") {
  const auto beside = [](const std::string& optimum) {
    return lp_model("Minimize\n 10000 a + " + optimum +
                    " b\nSubject To\n r: a + b >= 1\nBinaries\n a b\nEnd\n");
  };
  CHECK(graded(beside("9999"), optimal_answer("10000", "a 1")) == "suboptimal, negligible");
  CHECK(graded(beside("9998.9"), optimal_answer("10000", "a 1")) == "suboptimal, serious");
}

TEST_CASE("a move mends only a miss that is small beside its row") {
  for (const std::string size : {"1e9", "1e12", "1e15"}) {
    const Model model = lp_model("Minimize\n b\nSubject To\n r: " + size +
                                 " x + 500 b >= 500\nBinaries\n b\nEnd\n");
    CHECK(graded(model, optimal_answer("0", "")) == "violated, serious");
    CHECK(graded(model, "x 0.0\nb 0.0") == "violated, serious");
  }
  const Model model =
      lp_model("Minimize\n 0 x\nSubject To\n r: 1e9 x + y >= 500\nBounds\n y <= 499\nEnd\n");
  CHECK(graded(model, optimal_answer("0", "y 499\nx 9.996e-10")) == "certified");
  CHECK(graded(model, optimal_answer("0", "y 499\nx 9.994e-10")) == "violated, serious");
}

TEST_CASE("a move gains only a small part of the objective") {
  const Model model = lp_model("Minimize\n 1e9 s + y\nSubject To\n r: s + y >= 2\nEnd\n");
  const CheckOptions optimal{.claim = AnswerClaim::optimal};
  CHECK(graded(model, R"({"s": 1e-7, "y": 2.0})", optimal) == "suboptimal, serious");
  CHECK(graded(model, R"({"s": 1e-17, "y": 2.0})", optimal) == "certified");
}

TEST_CASE("huge terms that cancel earn no allowance") {
  const Model model = lp_model(
      "Minimize\n finish - start\nSubject To\n takes: finish - start >= 600\nBounds\n start >= "
      "1790000000\nEnd\n");
  CHECK(graded(model, optimal_answer("2100", "start 1790000000\nfinish 1790002100")) ==
        "suboptimal, serious");
  CHECK(graded(model, optimal_answer("0", "start 1790000000\nfinish 1790000000")) ==
        "violated, serious");
  CHECK(graded(model, optimal_answer("600", "start 1790000000\nfinish 1790000599.9999")) ==
        "certified");
}

TEST_CASE("a model with no exact point does not make every value optimal") {
  const Model model = lp_model(
      "Minimize\n y + 5000 n\nSubject To\n a: y >= 3\n b: y <= 2.99999999\nBinaries\n n\nEnd\n");
  const CheckOptions tolerant{.tolerance = power(10, -6)};
  CHECK(graded(model, optimal_answer("3", "y 3")) == "violated, negligible");
  CHECK(graded(model, optimal_answer("3", "y 3"), tolerant) == "within-tolerance");
  CHECK(graded(model, optimal_answer("5003", "y 3\nn 1")) == "violated, serious");
  CHECK(graded(model, optimal_answer("5003", "y 3\nn 1"), tolerant) == "suboptimal, serious");
  CHECK(judged(model, optimal_answer("5003", "y 3\nn 1")).rival_objective == 3);
}

TEST_CASE("a tolerance passes what is within it, and never certifies that") {
  const Model model = hair_model();
  const std::string answer = optimal_answer("1000", "y 1\nn 1");
  CHECK(graded(model, answer, {.tolerance = power(10, -7)}) == "within-tolerance");
  CHECK(graded(model, answer, {.tolerance = power(10, -8)}) == "violated, negligible");
  CHECK(graded(model, optimal_answer("5000", "w 1"), {.tolerance = 1}) == "certified");
  CHECK(graded(model, optimal_answer("1010", "y 1.01\nn 1"), {.tolerance = ratio(1, 50)}) ==
        "within-tolerance");
  CHECK(graded(model, optimal_answer("900", "y 1\nn 1"), {.tolerance = power(10, -6)}) ==
        "objective, serious");
  CHECK(graded(model, optimal_answer("5000", "w 1\nn 0.5"), {.tolerance = 1}) ==
        "violated, serious");
  CHECK_THROWS_AS(judged(model, answer, {.tolerance = -1}), UsageError);
}

TEST_CASE("under a tolerance, optimality still takes the gap") {
  const std::string answer = optimal_answer("6000", "y 1\nn 1\nw 1");
  CHECK(graded(hair_model(), optimal_answer("6400", "y 1.4\nn 1\nw 1"), {.tolerance = 1}) ==
        "suboptimal, serious");
  CHECK(graded(hair_model(), answer, {.tolerance = ratio(1, 2)}) == "suboptimal, serious");
  CHECK(graded(hair_model(), answer, {.gap = ratio(1, 5), .tolerance = ratio(1, 2)}) ==
        "within-tolerance");
}

TEST_CASE("a tight tolerance refutes what a move would mend") {
  const Model model = lp_model("Minimize\n y\nSubject To\n r: y >= 1\nEnd\n");
  const std::string answer = optimal_answer("0.9999999", "y 0.9999999");
  CHECK(graded(model, answer) == "certified");
  CHECK(graded(model, answer, {.tolerance = power(10, -9)}) == "violated, negligible");
}

TEST_CASE("strictly, the printed numbers are the point") {
  const Model model = lp_model("Minimize\n y\nSubject To\n r: 3 y + n = 2\nBinaries\n n\nEnd\n");
  for (const std::string answer : {"n 1\ny 0.333333333333333", "n 0.9999999\ny 1/3", "n 1"}) {
    CAPTURE(answer);
    CHECK(outcome_of(model, answer) == "certified");
    CHECK(outcome_of(model, answer, {.strict = true}) == "violated");
  }
  CHECK(graded(model, "n 0.9999999\ny 1/3", {.strict = true}) == "violated, negligible");
  CHECK(outcome_of(model, "n 1\ny 1/3", {.strict = true}) == "certified");
}

TEST_CASE("a certificate's numbers are exact, and a lone .0 is no rounding") {
  const Model model = lp_model("Minimize\n x\nSubject To\n r: x >= 100.00004\nBinaries\n n\nEnd\n");
  const auto certificate = [](const std::string& x, const std::string& n) {
    return fmt::format(
        R"({{"format": "exact01-certificate", "status": "feasible", "solution": {{"x": "{}", "n": "{}"}}}})",
        x, n);
  };
  CHECK(outcome_of(model, certificate("100.00004", "1")) == "certified");
  CHECK(outcome_of(model, certificate("100.0000399999999", "1")) == "violated");
  CHECK(outcome_of(model, certificate("101", "0.9999999")) == "violated");
  const Model further = lp_model("Minimize\n x\nSubject To\n r: x >= 100.0004\nEnd\n");
  for (const std::string answer : {"x 100.0", R"({"x": 100})", "[100.]", "{'x': 100.0}"}) {
    CHECK(outcome_of(further, answer) == "violated");
  }
}

TEST_CASE("without the checker, the verdict says that it is not verified") {
  const CheckReport report = judged(hair_model(), optimal_answer("5000", "w 1"), {.verify = false});
  CHECK(outcome_of(report) == "certified");
  CHECK_FALSE(report.verified);
  CHECK_FALSE(judged(hair_model(), "s UNKNOWN").verified);
}

}  // namespace
}  // namespace exact01::test
