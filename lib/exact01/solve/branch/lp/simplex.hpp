#pragma once

#include <cstddef>
#include <vector>

#include "exact01/certificate/proof.hpp"
#include "exact01/solve/branch/lp/lp_solver.hpp"
#include "exact01/solve/branch/propagation/box.hpp"

namespace exact01::branch {

struct ExactSolution {
  enum class Outcome { optimal, infeasible, unbounded };

  Outcome outcome = Outcome::optimal;
  /// If optimal, a vertex; if unbounded, an improving direction in integers.
  Point point;
  /// If infeasible, a contradiction. If optimal, the duals times `cost_weight`.
  Combination sum;
  Integer cost_weight = 1;
  /// If optimal, the variables whose reduced cost is not zero.
  std::vector<std::size_t> priced;
  Basis basis;
  std::size_t iterations = 0;   ///< One for each basis that was factorised exactly.
  std::size_t refinements = 0;  ///< Those among them that the LP solver chose.
};

/// What the solve has cost, reckoned from its counts.
double seconds_of(const ExactSolution& solution, const Problem& problem);

/// Minimises `cost` over the active constraints and the box, by the primal simplex method in
/// rationals. `start` may be anything; a good basis saves iterations. No bounds or sides may cross.
/// With a `refiner`, the pivots are left to it for as long as it makes progress.
ExactSolution solve_exactly(const Problem& problem, const Box& box, const std::vector<Entry>& cost,
                            Basis start, const Budget& budget, LpSolver* refiner = nullptr);

}  // namespace exact01::branch
