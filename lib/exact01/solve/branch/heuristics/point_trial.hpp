#pragma once

#include <cstddef>
#include <vector>

#include "exact01/solve/branch/workspace.hpp"

namespace exact01::branch {

/// Passes a heuristic's guess to the incumbent if it looks feasible in doubles, and then the point
/// that a 1-opt pass makes of it.
class PointTrial {
 public:
  explicit PointTrial(Workspace& space);

  void try_point(std::vector<double> point);

 private:
  struct Occurrence {
    std::size_t row = 0;
    double coefficient = 0;
  };

  /// Moves each integer, dearest first, as far towards its cheap end as the rows allow.
  bool cheapen(std::vector<double>& point, std::vector<double>& activities) const;

  Workspace& space_;
  std::vector<std::vector<Occurrence>> columns_;
};

}  // namespace exact01::branch
