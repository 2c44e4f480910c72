#pragma once

// An open node on its way from one search's tree into another's.

#include <string>
#include <vector>

#include "exact01/solve/branch/subtrees/messages.hpp"
#include "exact01/solve/branch/workspace.hpp"

namespace exact01::branch {

/// Appends the changes as StatedBounds.
void pack_changes(const std::vector<BoundChange>& changes, std::string& bytes);

/// The bound as a change that needs no reason. Throws Malformed.
BoundChange change_of(const StatedBound& bound, Workspace& space);

/// `inherited` holds the packed changes between the root and `node`.
OpenSubtree stated_subtree(const Node& node, std::string inherited, const Problem& problem);

/// Makes the subtree the only one below the root of `space`, and returns its node. Throws
/// Malformed.
Node& graft(const OpenSubtree& subtree, Workspace& space);

}  // namespace exact01::branch
