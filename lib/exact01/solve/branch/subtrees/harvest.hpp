#pragma once

#include <vector>

#include "exact01/solve/branch/subtrees/messages.hpp"
#include "exact01/solve/branch/workspace.hpp"

namespace exact01::branch {

/// Adds to `report` the piece for `id`: the nodes still open below `top` and, if `wants_proof`, the
/// steps that lead to them and close all else. The root's steps come along when first relied on,
/// and so do `further` ones.
Piece& harvest(Workspace& space, const Node& top, SubtreeId id, bool wants_proof, Report& report,
               std::vector<StepId> further = {});

}  // namespace exact01::branch
