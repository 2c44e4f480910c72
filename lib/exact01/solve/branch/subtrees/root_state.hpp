#pragma once

// The root of one search, as others start from it.

#include <vector>

#include "exact01/solve/branch/subtrees/messages.hpp"
#include "exact01/solve/branch/tree/search.hpp"

namespace exact01::branch {

/// The steps behind the root's bounds and the cuts in use. The root must be in force.
std::vector<StepId> steps_behind_root(const Workspace& space);

/// Those steps must have been published. The reductions are left for the caller to fill in.
RootState root_state_of(Search& search);

/// For a search that has not begun. Throws Malformed.
void begin_from(const RootState& root, Search& search);

}  // namespace exact01::branch
