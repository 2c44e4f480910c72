#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "exact01/solve/branch/workspace.hpp"

namespace exact01::branch {

/// A row in which a continuous variable occurs.
struct Link {
  std::size_t row = 0;
  double coefficient = 0;
  double distance = HUGE_VAL;  ///< How far the variable can move before the row is tight.
};

/// A row such as x ≤ 50 y, which bounds a continuous variable by an integer.
struct VariableBound : Link {
  End end = End::upper;
  std::size_t integer = 0;
  double slope = 0;  ///< Of the bound, as the integer rises.
};

/// How the rows of the relaxation hang together by their continuous variables, seen from one point.
struct RowLinks {
  RowLinks(Workspace& space, const std::vector<double>& point);

  std::vector<bool> is_continuous;  ///< And not fixed.
  std::vector<std::vector<Link>> rows_of;
  std::vector<VariableBound> nearest_bound;
  /// The sides that are tight or nearly so.
  std::vector<RowSide> starts;

 private:
  void add_row(const Workspace& space, std::size_t i, const std::vector<double>& point);
};

}  // namespace exact01::branch
