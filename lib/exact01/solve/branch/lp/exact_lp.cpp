#include "exact01/solve/branch/lp/exact_lp.hpp"

#include <memory>
#include <utility>

namespace exact01::branch {

ExactSolution solve_relaxation(const Model& model, const Budget& budget, LpStart start) {
  using Outcome = ExactSolution::Outcome;
  const Problem problem(model, budget);
  const Box box(problem);
  for (std::size_t j = 0; j < problem.variable_count(); ++j) {
    if (box.is_crossed(j)) return {.outcome = Outcome::infeasible};
  }
  for (std::size_t i = 0; i < model.rows.size(); ++i) {
    const Row& row = model.rows[i];
    if (row.lower && row.upper && *row.lower > *row.upper) {
      return {.outcome = Outcome::infeasible, .sum = {{i, 1}, {i, -1}}};
    }
  }

  const std::unique_ptr<LpSolver> lp_solver = clp_solver();
  Basis basis;
  if (start == LpStart::cold) {
    try {
      lp_solver->load(problem);
      basis = lp_solver->solve({box.lower(), box.upper(), Basis()}, budget).basis;
    } catch (...) {
      // It only suggests, and a limit of ours shows at the next poll.
      basis.clear();
    }
  }
  ExactSolution solution =
      solve_exactly(problem, box, problem.cost(), std::move(basis), budget, lp_solver.get());
  if (solution.outcome == Outcome::optimal && model.objective) {
    solution.sum.push_back({problem.cutoff_index(), solution.cost_weight});
  }
  for (auto& [i, multiplier] : solution.sum) multiplier *= problem.constraint(i).scale;
  return solution;
}

}  // namespace exact01::branch
