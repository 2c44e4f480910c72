#pragma once

// One LP, solved exactly and with no search around it.

#include "exact01/model/model.hpp"
#include "exact01/solve/branch/lp/simplex.hpp"

namespace exact01::branch {

enum class LpStart {
  cold,
  /// The point at the lower bounds misses the rows by little, and moving from it only costs.
  lower_bounds,
};

/// Solves the linear relaxation of `model`, with the bounds of integers rounded inward. The `sum`
/// is a certificate's: it closes the root if the outcome is `infeasible`, and if that is `optimal`
/// it closes the root under the cutoff of the `point`. Throws Stopped.
ExactSolution solve_relaxation(const Model& model, const Budget& budget,
                               LpStart start = LpStart::cold);

}  // namespace exact01::branch
