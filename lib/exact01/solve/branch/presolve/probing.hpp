#pragma once

#include <optional>
#include <span>

#include "exact01/solve/branch/propagation/literal.hpp"
#include "exact01/solve/branch/workspace.hpp"

namespace exact01::branch {

/// Tries to close the current node by propagating what is woken, and by showing that each of the
/// `literals` in turn fails.
std::optional<StepId> refute_by_probing(Workspace& space, std::span<const Literal> literals);

/// Tries both values of each binary, for about so many `seconds` of work. Fixes those of which one
/// value fails, and whatever both values fix. Returns the closing step if there is one.
std::optional<StepId> probe(Workspace& space, double seconds);

}  // namespace exact01::branch
