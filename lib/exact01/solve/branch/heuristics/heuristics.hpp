#pragma once

#include <cstddef>
#include <vector>

#include "exact01/solve/branch/workspace.hpp"

namespace exact01::branch {

/// Cheap guesses at feasible points. Those that look right in doubles go to the incumbent.
class Heuristics {
 public:
  explicit Heuristics(Workspace& space);

  /// The corners of the box where each variable is least, and where it is greatest.
  void try_corners();
  /// Rounds each integer in the direction that no row objects to, or else to the nearest.
  void try_rounding(std::vector<double> point);

 private:
  struct Occurrence {
    std::size_t row = 0;
    double coefficient = 0;
  };

  void try_point(std::vector<double> point);
  /// Moves each integer, dearest first, as far towards its cheap end as the rows allow.
  bool cheapen(std::vector<double>& point, std::vector<double>& activities) const;

  Workspace& space_;
  std::vector<char> may_fall_;
  std::vector<char> may_rise_;
  std::vector<std::vector<Occurrence>> columns_;
};

}  // namespace exact01::branch
