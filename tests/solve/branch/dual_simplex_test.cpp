#include "exact01/solve/branch/lp/dual/dual_simplex.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <string>
#include <vector>

#include "exact01/solve/branch/lp/simplex.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

using branch::Index;

/// Sparse rows of every kind that the point (1, …, 1) meets. A few variables lack bounds.
Model random_lp(Dice& dice, std::size_t size) {
  Model model;
  LinearForm cost;
  for (std::size_t j = 0; j < 2 * size; ++j) {
    model.add_continuous("x" + std::to_string(j), dice.one_in(20) ? Bound() : Rational(0),
                         dice.one_in(6) ? Bound() : Rational(dice.between(1, 5)));
    cost.push_back({j, dice.between(-2, 4)});
  }
  for (std::size_t i = 0; i < size; ++i) {
    LinearForm terms;
    Rational activity;
    for (int k = 0; k < 6; ++k) {
      activity += terms.emplace_back(Term{dice.below(2 * size), dice.between(-9, 9)}).coefficient;
    }
    model.add_row("r" + std::to_string(i), terms, static_cast<Relation>(dice.below(3)), activity);
  }
  model.set_objective(Sense::minimise, cost);
  return model;
}

}  // namespace

TEST_CASE("the dual simplex in doubles agrees with the exact one, from one box to the next") {
  using Exact = branch::ExactSolution::Outcome;
  using Rough = branch::LpResult::Outcome;
  std::size_t optimal = 0;
  std::size_t infeasible = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Model model = random_lp(dice, 4 + seed / 2);
    const Budget budget;
    const branch::Problem problem(model, budget);
    branch::Box box(problem);
    branch::DualSimplex simplex{branch::ScaledLp(problem)};
    branch::Tableau& tableau = simplex.tableau();
    std::vector<double> cost(tableau.lp.unknowns());
    for (Index j = 0; j < tableau.lp.variables; ++j)
      cost[j] = tableau.lp.cost[j] / tableau.lp.scale[j];
    // Every unknown starts as basic, which the factorisation has to mend.
    tableau.factorise();
    branch::Basis basis;
    for (std::size_t j = 0; j < model.variables.size(); j += 2) {
      REQUIRE(tableau.set_bounds(box.lower(), box.upper()));
      const Rough outcome = simplex.run(cost, HUGE_VAL, 1000, budget);
      const branch::ExactSolution exact =
          solve_exactly(problem, box, problem.cost(), basis, budget);
      basis = exact.basis;
      CHECK((outcome == Rough::optimal) == (exact.outcome == Exact::optimal));
      CHECK((outcome == Rough::infeasible) == (exact.outcome == Exact::infeasible));
      if (exact.outcome == Exact::infeasible) {
        ++infeasible;
        break;
      }
      if (exact.outcome == Exact::optimal) {
        ++optimal;
        double expected = 0;
        for (const branch::Entry& entry : problem.cost()) {
          expected += entry.approximate * branch::approximate(exact.point[entry.variable]);
        }
        CHECK(simplex.objective() == doctest::Approx(expected).epsilon(1e-7));
        CHECK(simplex.run(cost, expected + 1e-3, 1000, budget) == Rough::optimal);
      }
      box.tighten({j, branch::End::upper, box.keep(0)});
    }
  }
  CHECK(optimal > 100);
  CHECK(infeasible > 20);
}

}  // namespace exact01::test
