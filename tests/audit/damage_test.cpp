#include <doctest/doctest.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>

#include "exact01/export/point_writer.hpp"
#include "judging.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

/// Plants with a fixed charge, a capacity, a yield and a unit cost meet one demand. Variable 2k
/// opens plant k, and 2k + 1 is what it makes.
class Plants {
 public:
  static constexpr std::size_t count = 5;

  explicit Plants(Dice& dice) : demand_(ratio(dice.between(100, 400), 7)) {
    LinearForm supply;
    LinearForm costs;
    for (std::size_t k = 0; k < count; ++k) {
      const Plant& plant = plants_.emplace_back(Plant{
          ratio(dice.between(60, 99), 97), ratio(dice.between(3, 40), 3), dice.between(20, 50)});
      const std::size_t open = model.add_binary(fmt::format("open{}", k));
      const std::size_t make = model.add_continuous(fmt::format("make{}", k), 0, std::nullopt);
      model.add_row(fmt::format("link{}", k), {{make, 1}, {open, -plant.capacity}},
                    Relation::at_most, 0);
      supply.push_back({make, plant.yield});
      costs.push_back({open, dice.between(10, 90)});
      costs.push_back({make, plant.cost});
    }
    model.add_row("demand", supply, Relation::equal, demand_);
    model.set_objective(Sense::minimise, costs);
  }

  /// For each set of plants that suffices, the vertex that fills the cheapest first. The best of
  /// all comes first.
  [[nodiscard]] std::vector<Point> vertices() const {
    std::array<std::size_t, count> order = {0, 1, 2, 3, 4};
    std::ranges::sort(order, {},
                      [this](std::size_t k) { return plants_[k].cost / plants_[k].yield; });
    std::vector<Point> points;
    for (unsigned open = 0; open < 1U << count; ++open) {
      Point point(2 * count);
      Rational left = demand_;
      for (const std::size_t k : order) {
        if ((open >> k & 1U) == 0) continue;
        point[2 * k] = 1;
        point[2 * k + 1] = std::min(plants_[k].capacity, left / plants_[k].yield);
        left -= point[2 * k + 1] * plants_[k].yield;
      }
      if (left == 0) points.push_back(std::move(point));
    }
    std::ranges::sort(points, {},
                      [this](const Point& point) { return objective_value(model, point); });
    return points;
  }

  Model model;

 private:
  struct Plant {
    Rational yield;
    Rational cost;
    Rational capacity;
  };

  Rational demand_;
  std::vector<Plant> plants_;
};

/// As SCIP, CBC or lp_solve would print it.
std::string printed_answer(const Model& model, const Point& point, const Rational& objective,
                           int digits) {
  std::string values;
  for (std::size_t j = 0; j < point.size(); ++j) {
    const std::string pair = model.variables[j].name + " " + to_rounded_text(point[j], digits);
    values += digits == 8 ? fmt::format("{} {} 0\n", j, pair) : pair + "\n";
  }
  if (digits == 15) return optimal_answer(to_rounded_text(objective, 15), values);
  const std::string fixed = fmt::format("{:.8f}", nearest_double(objective));
  return digits == 8 ? "Optimal - objective value " + fixed + "\n" + values
                     : coarse_answer(fixed, values);
}

TEST_CASE("right answers are certified, and damaged ones are serious errors") {
  std::array<int, 4> damaged{};
  for (std::uint64_t seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Plants plants(dice);
    const Model& model = plants.model;
    const std::vector<Point> vertices = plants.vertices();
    const Rational optimum = objective_value(model, vertices.at(0));
    const int digits = std::array{6, 8, 15}[seed % 3];
    const CheckReport right = judged(model, printed_answer(model, vertices[0], optimum, digits));
    CHECK(outcome_of(right) == "certified");
    CHECK(right.objective == optimum);

    const std::size_t damage = dice.below(damaged.size());
    const std::size_t plant = dice.below(Plants::count);
    Point point = damage == 2 ? vertices[dice.below(vertices.size())] : vertices[0];
    const Rational percent = dice.one_in(2) ? ratio(101, 100) : ratio(99, 100);
    if (damage == 0) point[2 * plant] = 1 - point[2 * plant];
    if (damage == 1) point[2 * plant + 1] *= percent;
    const Rational value = objective_value(model, point);
    const std::vector<Violation> misses = violations(model, point);
    const bool is_far = std::ranges::any_of(
        misses, [](const Violation& miss) { return miss.excess() > power(10, -3); });
    if (damage != 3 && !is_far && value <= optimum * ratio(1001, 1000)) continue;

    ++damaged[damage];
    const std::string answer =
        printed_answer(model, point, damage == 3 ? value * percent : value, digits);
    const CheckReport report = judged(model, answer, {.repair = true});
    CHECK(report.verdict == CheckReport::Verdict::refuted);
    CHECK(report.severity == CheckReport::Severity::serious);
    CHECK(judged(model, answer, {.gap = power(10, -4), .tolerance = power(10, -6)}).verdict ==
          CheckReport::Verdict::refuted);

    const CheckReport repaired = judged(model, solution_text(model, report.repaired.value()),
                                        {.claim = AnswerClaim::optimal, .strict = true});
    CHECK(outcome_of(repaired) == "certified");
    CHECK(repaired.objective == optimum);
  }
  for (const int count : damaged) CHECK(count > 10);
}

}  // namespace
}  // namespace exact01::test
