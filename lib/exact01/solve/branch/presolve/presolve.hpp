#pragma once

#include <optional>

#include "exact01/solve/branch/workspace.hpp"

namespace exact01::branch {

/// Derives at the root what needs no LP: crossed bounds and sides, implied integrality, implied
/// bounds and divisibility. Returns the closing step if that settles the model.
std::optional<StepId> presolve(Workspace& space);

/// Adds the cuts that come of dividing a row by its common factor. Branching is slow to discover
/// divisibility, and on unbounded variables never does.
std::optional<StepId> round_rows(Workspace& space);

}  // namespace exact01::branch
