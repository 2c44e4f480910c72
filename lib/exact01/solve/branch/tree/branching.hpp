#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "exact01/solve/branch/lp/relaxation.hpp"

namespace exact01::branch {

/// A split that cuts off the relaxation's point and leaves members of the box on both sides.
struct Candidate {
  std::size_t variable = 0;
  Integer threshold;
  double fraction = 0;  ///< Of the way from the down side to the up side.
};

std::vector<Candidate> candidates(const Workspace& space, const NodeLp& node_lp);

/// Whether the last splits above `node` keep returning to variable j without narrowing it.
bool is_creeping(const Workspace& space, const Node& node, std::size_t j);
/// The split that halves the narrowest integer variable, unless all are fixed or unbounded.
std::optional<Candidate> bisection(const Workspace& space);

/// Chooses by pseudocosts, which strong branching initialises.
class Brancher {
 public:
  Brancher(Workspace& space, Relaxation& relaxation);

  /// `options` must not be empty.
  Candidate choose(std::vector<Candidate> options, const NodeLp& node_lp);
  /// Learns from the relaxation of a child; nothing means that it is infeasible.
  void observe(const Node& child, std::optional<double> objective);

 private:
  struct Average {
    double sum = 0;
    double count = 0;
  };

  void learn(std::size_t j, bool up, double fraction, double gain);
  [[nodiscard]] double expected_gain(const Candidate& candidate, bool up) const;
  [[nodiscard]] double expected_score(const Candidate& candidate) const;
  double strong_branching_gain(const Candidate& candidate, bool up, const NodeLp& node_lp);

  Workspace& space_;
  Relaxation& relaxation_;
  std::vector<std::array<Average, 2>> gains_;  // Per unit moved: down, then up.
  Average all_gains_;
  std::vector<double> closings_;  // How often a split on each variable has closed a side at once.
};

}  // namespace exact01::branch
