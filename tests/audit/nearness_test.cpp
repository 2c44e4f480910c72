#include <doctest/doctest.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>

#include "judging.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

/// The optimum is 2. A solver's row tolerance lets `a` fall short of 1.
Model small_coefficient_model(const std::string& coefficient = "0.01") {
  return lp_model(fmt::format(
      "Minimize\n y + z\nSubject To\n demand: y + z >= 2\n mix: {0} a >= {0}\nBinaries\n z\nEnd\n",
      coefficient));
}

/// The optimum is 2, with the costly slack `s` at 0.
Model penalty_model(const std::string& more_rows = "") {
  return lp_model("Minimize\n 1000000000 s + y + 10 z\nSubject To\n demand: s + y + z >= 2\n" +
                  more_rows + "Binaries\n z\nEnd\n");
}

TEST_CASE("mending one value does not move the others") {
  const Model model = small_coefficient_model();
  const CheckReport worse = judged(model, "y 900\nz 0\na 0.99999", {.claim = AnswerClaim::optimal});
  CHECK(outcome_of(worse) == "suboptimal");
  CHECK(worse.gap == 898);
  const CheckReport point =
      judged(model, optimal_answer("900", "y 900\na 0.99999"), {.claim = AnswerClaim::feasible});
  CHECK(outcome_of(point) == "certified");
  CHECK(point.point == Point{900, 0, 1});
  CHECK(outcome_of(model, optimal_answer("2", "y 2\na 0.99999")) == "certified");
  CHECK(outcome_of(model, optimal_answer("2", "y 900\na 0.99999")) == "objective");
  CHECK(outcome_of(model, optimal_answer("2.0001", "y 2.0001\na 0.99999")) == "suboptimal");
}

TEST_CASE("near has a limit, however small the row's error") {
  const Model model = small_coefficient_model("0.00001");
  CHECK(outcome_of(model, optimal_answer("2", "y 2\na 0.9999")) == "certified");
  CHECK(outcome_of(model, optimal_answer("2", "y 2\na 0.9998")) == "violated");
  CHECK(outcome_of(model, optimal_answer("2", "y 2\na 0.5")) == "violated");
}

TEST_CASE("a costly slack that cannot fall earns no allowance") {
  for (const Model& model : {penalty_model(), penalty_model(" hold: s >= 0\nBounds\n s free\n")}) {
    CHECK(judged(model, "s 0\ny 900\nz 0", {.claim = AnswerClaim::optimal}).gap == 898);
    const CheckReport close =
        judged(model, optimal_answer("2.01", "y 2.01"), {.gap = ratio(1, 100)});
    CHECK(outcome_of(close) == "certified");
    CHECK(close.objective == ratio(201, 100));
    CHECK(outcome_of(model, optimal_answer("1002", "s 0.000001\ny 2")) == "suboptimal");
  }
  const Model large = lp_model(
      "Minimize\n 1000000000 s + y + 10000000 z\nSubject To\n demand: s + y >= 2\n open: z >= 1\n"
      "Binaries\n z\nEnd\n");
  const CheckReport report = judged(large, optimal_answer("10000900", "y 900\nz 1"));
  CHECK(outcome_of(report) == "suboptimal");
  CHECK(report.gap == 898);
}

TEST_CASE("a gap that is missed only by the printing is met") {
  const Model model = lp_model("Minimize\n y\nSubject To\n r: y >= 1\nEnd\n");
  const CheckOptions quarter{.gap = ratio(1, 4)};  // Which allows y up to 4/3.
  CHECK(outcome_of(model, coarse_answer("1.333334", "y 1.333334"), quarter) == "certified");
  CHECK(outcome_of(model, coarse_answer("1.33335", "y 1.33335"), quarter) == "suboptimal");
}

TEST_CASE("a large coefficient that cannot help mends no row") {
  for (const std::string hold : {"", " hold: w >= 0\nBounds\n w free\n"}) {
    const Model model = lp_model("Minimize\n z\nSubject To\n cap: x + 1000000000 w <= 10\n" + hold +
                                 "Binaries\n z\nEnd\n");
    CHECK(outcome_of(model, optimal_answer("0", "x 900")) == "violated");
  }
}

TEST_CASE("dropped digits excuse no objective that needs a value past its bound") {
  const Model model =
      lp_model("Minimize\n 1000000000 s\nSubject To\n r: s <= 2\nBounds\n s >= 1\nEnd\n");
  CHECK(outcome_of(model, coarse_answer("999999600.00", "s 1")) == "objective");
}

TEST_CASE("any member of a value set that prints alike will do") {
  Model model;
  model.add_integer_from("x", {999'999'000, 1'000'002'000});
  CHECK(judged(model, "x 1e+09").point == Point{1'000'002'000});
  CHECK(outcome_of(model, "x 1e+09") == "certified");
  Model neither;
  neither.add_integer_from("x", {999'999'000, 1'000'006'000});
  CHECK(outcome_of(neither, "x 1e+09") == "violated");
}

TEST_CASE("a certified point is near the printed one and has the optimum's value") {
  const std::array<Rational, 8> errors = {
      0, 0, 0, power(10, -9), power(10, -7), power(10, -5), power(10, -3), 900};
  std::size_t certified = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    // Each variable has a positive cost and a row that holds it up, which gives the optimum.
    Model model;
    LinearForm costs;
    Point printed;
    Rational optimum;
    Answer answer{.claim = AnswerClaim::optimal, .values = std::vector<AnswerValue>()};
    for (std::size_t j = 0; j < 3; ++j) {
      const std::string name = fmt::format("x{}", j);
      const Rational least(dice.between(0, 2));
      const Rational scale = power(10, 3 * static_cast<int>(dice.below(5)) - 6);
      model.add_continuous(name, dice.one_in(2) ? Bound(0) : std::nullopt, std::nullopt);
      model.add_row("hold " + name, {{j, scale}}, Relation::at_least, scale * least);
      costs.push_back({j, dice.one_in(3) ? power(10, 9) : Rational(1)});
      optimum += costs.back().coefficient * least;
      const Rational& error = errors.at(dice.below(errors.size()));
      printed.push_back(dice.one_in(2) ? least + error : least - error);
      answer.values->push_back({.name = name, .number = {.value = printed.back(), .digits = 15}});
    }
    model.set_objective(Sense::minimise, costs);
    const CheckReport report = judged(model, answer);
    if (objective_value(model, printed) == optimum && is_feasible(model, printed)) {
      CHECK(outcome_of(report) == "certified");
    }
    if (report.feasibility != CheckReport::Part::holds) continue;
    CHECK(is_feasible(model, *report.point));
    for (std::size_t j = 0; j < printed.size(); ++j) {
      const Rational limit = ratio(101, 1'000'000) * std::max(Rational(1), abs(printed[j]));
      CHECK(abs((*report.point)[j] - printed[j]) <= limit);
    }
    if (outcome_of(report) != "certified") continue;
    CHECK(report.verified);
    CHECK(objective_value(model, *report.point) == optimum);
    ++certified;
  }
  CHECK(certified > 20);
  CHECK(certified < 180);
}

}  // namespace
}  // namespace exact01::test
