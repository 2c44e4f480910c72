#pragma once

#include <memory>
#include <vector>

#include "exact01/solve/branch/heuristics/point_trial.hpp"
#include "exact01/solve/branch/lp/relaxation.hpp"

namespace exact01::branch {

/// A primal heuristic. It may guess in any way, since the incumbent checks each point exactly.
class Heuristic {
 public:
  enum class Moment { before_cuts, after_cuts, in_tree };

  virtual ~Heuristic() = default;
  /// Called once, after presolve.
  virtual void before_lp() {}
  /// Called whenever the relaxation of a node has been solved and the node stays open.
  virtual void after_lp(const NodeLp& /*node_lp*/) {}
  /// Called with a fractional point, where the heuristic may use the LP solver itself.
  virtual void search_from(const NodeLp& /*node_lp*/, Moment /*moment*/) {}
};

/// The corners of the box where each variable is least, and where it is greatest.
std::unique_ptr<Heuristic> corner_heuristic(Workspace& space, PointTrial& trial);
/// Rounds the point of every relaxation.
std::unique_ptr<Heuristic> rounding_heuristic(PointTrial& trial);
/// Rounds one variable after another, and solves the LP again each time.
std::unique_ptr<Heuristic> diving_heuristic(Workspace& space, Relaxation& relaxation,
                                            PointTrial& trial);
/// Goes to and fro between a rounded point and the relaxation's nearest, until they meet.
std::unique_ptr<Heuristic> feasibility_pump(Workspace& space, Relaxation& relaxation,
                                            PointTrial& trial);
/// RINS and RENS: a short search among the integers that the relaxation leaves in doubt.
std::unique_ptr<Heuristic> neighbourhood_search(Workspace& space);

/// In the order in which they run.
inline std::vector<std::unique_ptr<Heuristic>> all_heuristics(Workspace& space,
                                                              Relaxation& relaxation,
                                                              PointTrial& trial) {
  std::vector<std::unique_ptr<Heuristic>> heuristics;
  heuristics.push_back(corner_heuristic(space, trial));
  heuristics.push_back(rounding_heuristic(trial));
  if (space.uses(Technique::diving))
    heuristics.push_back(diving_heuristic(space, relaxation, trial));
  if (space.uses(Technique::feasibility_pump))
    heuristics.push_back(feasibility_pump(space, relaxation, trial));
  if (space.uses(Technique::neighbourhood_search))
    heuristics.push_back(neighbourhood_search(space));
  return heuristics;
}

}  // namespace exact01::branch
