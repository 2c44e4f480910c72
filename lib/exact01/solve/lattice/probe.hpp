#pragma once

#include <optional>

#include "exact01/solve/equality/system.hpp"
#include "exact01/solve/lattice/walker.hpp"

namespace exact01::lattice {

/// Looks for one solution for about `seconds` of modelled time, among the nodes of each level that
/// stray least from the middle of the cube.
std::optional<Assignment> search_beam(const Problem& problem, const Tree& tree, double seconds,
                                      const Budget& budget);

}  // namespace exact01::lattice
