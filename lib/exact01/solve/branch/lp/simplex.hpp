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
  Basis basis;
  std::size_t iterations = 0;
};

/// Minimises `cost` over the active constraints and the box, by the primal simplex method in
/// rationals. `start` may be anything; a good basis saves iterations. No bounds or sides may cross.
ExactSolution solve_exactly(const Problem& problem, const Box& box, const std::vector<Entry>& cost,
                            Basis start, const Budget& budget);

}  // namespace exact01::branch
