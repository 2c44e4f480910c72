#include "solve/branch/subtree_cases.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <utility>

#include "solve/branch/mixed_models.hpp"
#include "solve/branch/textbook_models.hpp"
#include "support/enumeration.hpp"
#include "support/logical_models.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

SubtreeCase with_optimum(Model model, const std::optional<Rational>& optimum) {
  SubtreeCase made{.model = std::move(model), .status = Status::infeasible};
  if (optimum) made.status = made.model.objective ? Status::optimal : Status::feasible;
  if (made.status == Status::optimal) made.optimum = optimum;
  return made;
}

SubtreeCase counted(const Model& model) {
  const Enumerated truth = enumerate(model);
  SubtreeCase made = with_optimum(model, truth.optimum);
  made.setup.options.count = true;
  made.count = truth.points.size();
  return made;
}

SubtreeCase as_one_search_finds(Model model) {
  const Result whole = certified(model, {.tactics = {.work_for_top = HUGE_VAL}}).result;
  SubtreeCase made{.model = std::move(model), .status = whole.status};
  if (whole.status == Status::optimal) made.optimum = whole.objective;
  return made;
}

/// Without its objective, and with the miss bounded just below or at the optimum.
SubtreeCase bounded_miss(Model minimax, bool is_feasible) {
  minimax.variables.back().upper = least_miss(minimax) - Rational(is_feasible ? 0 : 1) / 4;
  minimax.objective.reset();
  return {.model = std::move(minimax),
          .status = is_feasible ? Status::feasible : Status::infeasible};
}

/// A free variable in the objective alone makes it unbounded, if there is a point at all.
SubtreeCase with_ray(SubtreeCase made) {
  made.model.variables.push_back({.name = "free", .lower = std::nullopt});
  made.model.set_objective(Sense::minimise, {{made.model.variables.size() - 1, 1}});
  if (made.status == Status::feasible) made.status = Status::unbounded;
  return made;
}

void add_cases(std::uint64_t seed, std::vector<SubtreeCase>& cases) {
  Solved textbook = textbook_model(seed % textbook_families, seed / textbook_families);
  cases.push_back(with_optimum(std::move(textbook.model), textbook.optimum));
  const Model minimax = minimax_model(seed, 2 + seed % 2, seed % 4 == 0 ? 11 : 7);
  cases.push_back(with_optimum(minimax, least_miss(minimax)));
  const SubtreeCase bounded = bounded_miss(minimax_model(seed, 2, 10), seed % 3 != 0);
  cases.push_back(seed % 2 == 0 ? with_ray(bounded) : bounded);
  cases.push_back(as_one_search_finds(medium_mixed_model(seed)));
  cases.push_back(as_one_search_finds(logical_model(
      seed, {.binaries = 5, .others = 6, .continuous_or_unbounded = true, .constraints = 6})));
  cases.push_back(counted(logical_model(seed, {.binaries = 4})));
  cases.push_back(counted(small_mixed_model(seed, 0)));
  cases.push_back(counted(planted_model(seed, 1, 8, 3)));
  if (seed % 2 == 0) cases.back().setup.leaves = enumerating_leaves(seed % 4 == 0 ? 8 : 256);
  cases.push_back(as_one_search_finds(market_share_model(seed, 2, 7)));
  cases.back().setup.leaves = enumerating_leaves(128);
}

}  // namespace

Rational least_miss(const Model& minimax) {
  const std::size_t columns = minimax.variables.size() - 1;
  std::optional<Rational> least;
  for (std::size_t bits = 0; bits < std::size_t{1} << columns; ++bits) {
    Rational largest;
    for (std::size_t i = 0; i < minimax.rows.size(); i += 2) {
      Rational miss = *minimax.rows[i].lower;
      for (const auto& [j, coefficient] : minimax.rows[i].terms) {
        if ((bits >> j & 1U) != 0) miss -= coefficient;
      }
      largest = std::max(largest, abs(miss));
    }
    least = std::min(largest, least.value_or(largest));
  }
  return *least;
}

void SubtreeCase::check(const Result& result) const {
  CHECK(result.status == status);
  if (optimum) CHECK(result.objective == optimum);
  CHECK(result.count == count);
}

const std::vector<SubtreeCase>& subtree_cases() {
  static const std::vector<SubtreeCase> cases = [] {
    std::vector<SubtreeCase> made;
    for (std::uint64_t seed = 0; seed < 24; ++seed) add_cases(seed, made);
    Dice dice(1);
    for (SubtreeCase& one : made) {
      one.setup.options.limits.threads = 1;
      one.setup.tactics = {.eager = dice.one_in(2),
                           .work_for_top = dice.one_in(3) ? 2e-4 : 0,
                           .work_per_order = dice.one_in(2) ? 3e-4 : 1e-6};
      // These would find most points before there is a tree.
      if (dice.one_in(2)) continue;
      using enum branch::Technique;
      for (const auto heuristic : {diving, feasibility_pump, neighbourhood_search})
        one.setup.tactics.off.set(static_cast<std::size_t>(heuristic));
    }
    return made;
  }();
  return cases;
}

}  // namespace exact01::test
