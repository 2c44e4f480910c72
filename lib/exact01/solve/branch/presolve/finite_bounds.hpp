#pragma once

#include <optional>

#include "exact01/solve/branch/lp/relaxation.hpp"

namespace exact01::branch {

/// Rounded duals prove nothing where their error falls on a variable without a bound, and an exact
/// LP costs a hundred times more. So once there is a cutoff, this bounds all variables that lack
/// one bound, at the root and by one LP that starts from `basis`. Returns the closing step if there
/// is one.
std::optional<StepId> find_finite_bounds(Workspace& space, Relaxation& relaxation,
                                         const Basis& basis);

}  // namespace exact01::branch
