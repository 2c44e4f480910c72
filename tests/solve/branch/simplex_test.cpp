#include "exact01/solve/branch/lp/simplex.hpp"

#include <doctest/doctest.h>

#include <string>

#include "exact01/checker/verify.hpp"
#include "exact01/model/evaluate.hpp"
#include "exact01/solve/branch/lp/exact_lp.hpp"
#include "exact01/solve/branch/lp/sparse_lu.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

using LpOutcome = branch::ExactSolution::Outcome;

LinearForm random_form(Dice& dice, std::size_t columns) {
  LinearForm terms;
  for (std::size_t j = 0; j < columns; ++j) {
    if (dice.one_in(3)) terms.push_back({j, ratio(dice.between(-9, 9), dice.between(1, 7))});
  }
  normalise(terms);
  return terms;
}

/// Bounds and sides lie within `unit` times a small number of a planted point, on either side of
/// it unless the LP is to be `feasible`.
Model planted_lp(std::uint64_t seed, std::size_t size, const Rational& unit, bool feasible) {
  Dice dice(seed);
  const auto room = [&] { return unit * dice.between(feasible ? 0 : -1, 9); };
  Model model;
  Point planted;
  for (std::size_t j = 0; j < size; ++j) {
    const Rational& value = planted.emplace_back(ratio(dice.between(-999, 999), 7));
    model.add_continuous("x" + std::to_string(j), dice.one_in(6) ? Bound() : value - room(),
                         dice.one_in(6) ? Bound() : value + room());
  }
  for (std::size_t i = 0; i < size; ++i) {
    LinearForm terms = random_form(dice, size);
    const Rational activity = evaluate(terms, planted);
    const bool equality = dice.one_in(3);
    model.rows.push_back({"r", std::move(terms), equality ? activity : activity - room(),
                          equality ? Bound(activity) : Bound()});
  }
  model.set_objective(Sense::minimise, random_form(dice, size));
  return model;
}

branch::ExactSolution by_pivoting(const Model& model, branch::LpSolver* refiner = nullptr) {
  const branch::Problem problem(model, Budget());
  return branch::solve_exactly(problem, branch::Box(problem), problem.cost(), {}, Budget(),
                               refiner);
}

TEST_CASE("the LU solves its system both ways, at any shape and rank") {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const std::size_t columns = 1 + dice.below(9);
    std::vector<LinearForm> rows(1 + dice.below(9));
    for (LinearForm& row : rows) row = random_form(dice, columns);
    rows.push_back(rows.front());
    Point planted(columns);
    for (Rational& value : planted) value = dice.between(-9, 9);
    const auto times_rows = [&](const std::vector<Rational>& y) {
      std::vector<Rational> sums(columns);
      for (std::size_t i = 0; i < rows.size(); ++i) {
        for (const Term& term : rows[i]) sums[term.variable] += y[i] * term.coefficient;
      }
      return sums;
    };
    std::vector<Rational> sides;
    sides.reserve(rows.size());
    for (const LinearForm& row : rows) sides.push_back(evaluate(row, planted));

    const Budget budget;
    const branch::SparseLu lu(rows, columns, budget);
    CHECK(lu.pivots().size() < rows.size());
    const Point x = lu.solve(sides);
    for (std::size_t i = 0; i < rows.size(); ++i) CHECK(evaluate(rows[i], x) == sides[i]);
    CHECK(times_rows(lu.solve_transposed(times_rows(sides))) == times_rows(sides));
  }
}

TEST_CASE("the simplex does not cycle on Beale's example") {
  Model model;
  for (const char* name : {"a", "b", "c", "d"}) model.add_continuous(name, 0, std::nullopt);
  model.add_row("", {{0, ratio(1, 4)}, {1, -60}, {2, ratio(-1, 25)}, {3, 9}}, Relation::at_most, 0);
  model.add_row("", {{0, ratio(1, 2)}, {1, -90}, {2, ratio(-1, 50)}, {3, 3}}, Relation::at_most, 0);
  model.add_row("", {{2, 1}}, Relation::at_most, 1);
  model.set_objective(Sense::minimise, {{0, ratio(-3, 4)}, {1, 150}, {2, ratio(-1, 50)}, {3, 6}});
  CHECK(by_pivoting(model).point == Point{ratio(1, 25), 0, 1, 0});
}

TEST_CASE("every outcome of an LP is proved, also far below the LP solver's tolerances") {
  std::array<int, 3> outcomes{};
  for (std::uint64_t seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    const Model model =
        planted_lp(seed, 4 + seed % 11, power(10, -7 * static_cast<long>(seed % 4)), seed % 3 != 0);
    const branch::ExactSolution solution = branch::solve_relaxation(model, Budget());
    ++outcomes.at(static_cast<std::size_t>(solution.outcome));
    Certificate certificate{.model_digest = model_digest(model),
                            .claim = Claim::infeasible,
                            .proof = {CloseStep{solution.sum}}};
    if (solution.outcome != LpOutcome::infeasible) {
      const bool unbounded = solution.outcome == LpOutcome::unbounded;
      Model plain = model;
      plain.objective.reset();
      const Point point = unbounded ? by_pivoting(plain).point : solution.point;
      certificate.claim = unbounded ? Claim::unbounded : Claim::optimal;
      certificate.objective = objective_value(model, point);
      certificate.solution = named_values(model, point);
      if (unbounded) certificate.ray = named_values(model, solution.point);
      if (unbounded) certificate.proof.clear();
    }
    CHECK(verify(model, certificate).accepted());
  }
  for (const int count : outcomes) CHECK(count > 3);
}

TEST_CASE("refinement takes the pivots in a tiny box off the exact simplex") {
  std::size_t exact = 0;
  std::size_t refined = 0;
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    const Model model = planted_lp(seed, 25, power(10, -12), true);
    const branch::ExactSolution slow = by_pivoting(model);
    const branch::ExactSolution quick = by_pivoting(model, branch::clp_solver().get());
    REQUIRE(quick.outcome == slow.outcome);
    if (slow.outcome != LpOutcome::optimal) continue;
    CHECK(objective_value(model, quick.point) == objective_value(model, slow.point));
    exact += slow.iterations;
    refined += quick.iterations;
  }
  CHECK(4 * refined < exact);
}

TEST_CASE("a refiner that talks nonsense changes no result") {
  struct Babbler : branch::LpSolver {
    Dice dice{1};
    void load(const branch::Problem& /*problem*/) override {}
    branch::LpResult solve(const branch::LpRequest& /*request*/,
                           const Budget& /*budget*/) override {
      return {};
    }
    branch::LpResult refine(const branch::Problem& problem, const branch::ResidualLp& /*residual*/,
                            const branch::Basis& start, const Budget& /*budget*/) override {
      branch::LpResult result{.outcome = branch::LpResult::Outcome::infeasible, .basis = start};
      for (auto& status : result.basis) status = static_cast<branch::BasisStatus>(dice.below(3));
      result.duals.assign(problem.constraints().size(), dice.one_in(4) ? NAN : 1.0);
      return result;
    }
  } babbler;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const Model model = planted_lp(seed, 9, 1, true);
    const branch::ExactSolution expected = by_pivoting(model);
    const branch::ExactSolution found = by_pivoting(model, &babbler);
    REQUIRE(found.outcome == expected.outcome);
    if (found.outcome != LpOutcome::optimal) continue;
    CHECK(objective_value(model, found.point) == objective_value(model, expected.point));
  }
}

}  // namespace
}  // namespace exact01::test
