#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "exact01/solve/branch/lp/lp_solver.hpp"

namespace exact01::branch {

enum class SearchKind : std::uint8_t { by_relaxation, by_levels, counting };

/// What one search has learned about steering, for others to start from. No result depends on it,
/// so whatever does not fit the reader is ignored.
struct Experience {
  Basis basis;  ///< Of the root.
  /// Places in the Problem.
  std::vector<std::size_t> pooled_cuts;
  std::vector<std::size_t> clauses;
  std::vector<double> branching;
};

}  // namespace exact01::branch
