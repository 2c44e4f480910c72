#pragma once

#include <memory>
#include <vector>

#include "exact01/solve/branch/lp/relaxation.hpp"

namespace exact01::branch {

/// A primal heuristic. It may guess in any way, since the incumbent checks each point exactly.
class Heuristic {
 public:
  virtual ~Heuristic() = default;
  /// Called once, after presolve.
  virtual void before_lp() {}
  /// Called whenever the relaxation of a node has been solved and the node stays open.
  virtual void after_lp(const NodeLp& /*node_lp*/) {}
};

/// The corners of the box where each variable is least, and where it is greatest.
std::unique_ptr<Heuristic> corner_heuristic(Workspace& space);
/// Rounds each integer in the direction that no row locks, or else to the nearest.
std::unique_ptr<Heuristic> rounding_heuristic(Workspace& space);

/// In the order in which they run.
inline std::vector<std::unique_ptr<Heuristic>> all_heuristics(Workspace& space) {
  std::vector<std::unique_ptr<Heuristic>> heuristics;
  heuristics.push_back(corner_heuristic(space));
  heuristics.push_back(rounding_heuristic(space));
  return heuristics;
}

}  // namespace exact01::branch
