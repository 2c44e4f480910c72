#pragma once

#include <cstdint>

#include "exact01/solve/lattice/beams/ball_walker.hpp"
#include "exact01/solve/lattice/beams/dual_basis.hpp"

namespace exact01::lattice {

/// The modelled cost of a node of a BallWalker.
constexpr double ball_node_seconds = 3.5e-9;

/// Makes the top `levels` branch on variables that `seed` chooses. Such a level costs a beam
/// little, since its children are about equally promising, and what lies below it is another
/// lattice for each choice of variables. Calls `poll` after each.
void branch_on_random_variables(DualBasis& basis, std::size_t levels, std::uint64_t seed,
                                const std::function<void()>& poll);

/// BKZ with ever larger blocks, for about so many modelled seconds, or until it has nothing left
/// to find. Returns the seconds that it used.
double reduce_blocks(DualBasis& basis, BallWalker& walker, double seconds);

}  // namespace exact01::lattice
