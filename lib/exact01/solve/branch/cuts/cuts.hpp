#pragma once

#include <cstddef>

#include "exact01/solve/branch/lp/relaxation.hpp"

namespace exact01::branch {

/// One round at the root: adds rounding cuts, from single rows and from rows of the simplex
/// tableau, that cut off the relaxation's point. Returns how many.
std::size_t separate_cuts(Workspace& space, Relaxation& relaxation, const NodeLp& node_lp);

/// Takes the basic constraints from index `first` onwards out of the relaxation.
void retire_slack_cuts(Problem& problem, const Basis& basis, std::size_t first);

}  // namespace exact01::branch
