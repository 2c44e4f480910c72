#pragma once

#include "exact01/solve/distributed/ranks.hpp"
#include "exact01/solve/equality/leaf_solver.hpp"

namespace exact01::branch {

/// How another rank takes subtrees of a branching search.
Engagement subtree_engagement(LeafSolver leaves);

}  // namespace exact01::branch
