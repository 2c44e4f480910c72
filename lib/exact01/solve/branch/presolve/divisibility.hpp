#pragma once

#include <optional>

#include "exact01/solve/branch/workspace.hpp"

namespace exact01::branch {

/// Closes the current node if its equality rows have no solution in integers, whatever the bounds
/// of the variables that are not fixed. Splits alone never show that on unbounded variables.
/// Large systems are not tried.
std::optional<StepId> close_by_divisibility(Workspace& space);

}  // namespace exact01::branch
