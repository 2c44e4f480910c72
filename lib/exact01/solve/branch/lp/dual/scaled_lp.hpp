#pragma once

#include <cstddef>
#include <vector>

#include "exact01/solve/branch/lp/dual/sparse_lines.hpp"
#include "exact01/solve/branch/problem.hpp"

namespace exact01::branch {

/// The active constraints as A·x − r = 0, scaled by powers of two so that entries are near 1.
/// The *unknowns* are the variables x, then the activities r.
struct ScaledLp {
  ScaledLp() = default;
  explicit ScaledLp(const Problem& problem);

  [[nodiscard]] Index unknowns() const { return variables + rows; }

  Index variables = 0;
  Index rows = 0;
  std::size_t constraint_count = 0;
  std::vector<std::size_t> constraints;  ///< Behind each row.
  SparseLines columns;
  std::size_t entries = 0;
  /// An unknown here is its value in the problem's approximate scale times this.
  std::vector<double> scale;
  std::vector<double> row_lower;
  std::vector<double> row_upper;
  std::vector<double> cost;  ///< In the problem's approximate scale.
};

}  // namespace exact01::branch
