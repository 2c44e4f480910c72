#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "exact01/solve/branch/cuts/separator.hpp"

namespace exact01::branch {

using Separators = std::vector<std::unique_ptr<Separator>>;

Separators all_separators(Workspace& space, Relaxation& relaxation);

/// One round at the root: adds the best cuts that the separators find, leaving out those nearly
/// parallel to a better one. Returns how many.
std::size_t separate_cuts(Workspace& space, const Separators& separators, const NodeLp& node_lp);

/// Takes the basic constraints from index `first` onwards out of the relaxation.
void retire_slack_cuts(Problem& problem, const Basis& basis, std::size_t first);

}  // namespace exact01::branch
