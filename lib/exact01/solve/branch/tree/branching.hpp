#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "exact01/solve/branch/lp/relaxation.hpp"

namespace exact01::branch {

inline constexpr double looks_whole = 1e-6;

/// A split that cuts off the relaxation's point and leaves members of the box on both sides.
struct Candidate {
  std::size_t variable = 0;
  Integer threshold;
  double fraction = 0;  ///< Of the way from the down side to the up side.
};

/// The integers that `point` leaves fractional, among those most worth branching on: the variables
/// of a lattice reformulation come first, and those that are only whole at an optimum last.
std::vector<std::size_t> fractional_variables(const Workspace& space,
                                              const std::vector<double>& point);

/// Those, and the binaries whose conditional bounds `point` breaks.
std::vector<std::size_t> unsettled_variables(const Workspace& space,
                                             const std::vector<double>& point);

std::vector<Candidate> candidates(const Workspace& space, const NodeLp& node_lp);

/// Whether the last splits above `node` keep returning to variable j without narrowing it.
bool is_creeping(const Workspace& space, const Node& node, std::size_t j);
/// The split that halves the narrowest integer variable, unless all are fixed or unbounded.
std::optional<Candidate> bisection(const Workspace& space);

/// Reliability branching: pseudocosts, which strong branching initialises. Where they do not tell
/// candidates apart, conflicts and propagation do.
class Brancher {
 public:
  Brancher(Workspace& space, Relaxation& relaxation);

  /// `options` must not be empty. Nothing if strong branching has tightened the box instead.
  std::optional<Candidate> choose(std::vector<Candidate> options, const NodeLp& node_lp);
  /// Learns from the relaxation of a child; nothing means that it is closed.
  void observe(const Node& child, std::optional<double> objective);
  /// Learns how many bounds a child's split has moved.
  void observe_inferences(const Node& child, std::size_t inferences);
  /// Learns that variable j has had a part in the latest conflict.
  void observe_conflict(std::size_t j);

  /// All that has been learned, as a list of numbers.
  [[nodiscard]] std::vector<double> experience() const;
  /// A list of another length is ignored.
  void adopt(const std::vector<double>& experience);

 private:
  struct Average {
    double sum = 0;
    double count = 0;

    void add(double value) {
      sum += value;
      ++count;
    }
    [[nodiscard]] double mean_or(double otherwise) const {
      return count > 0 ? sum / count : otherwise;
    }
  };

  /// What branching on a variable in one direction has led to.
  struct History {
    Average gain;  ///< Per unit moved.
    Average inferences;
    Average closings;
  };

  template <typename Self, typename Visit>
  static void for_each_number(Self& self, Visit visit);
  void learn(std::size_t j, bool up, Average History::* kind, double value);
  void learn_gain(std::size_t j, bool up, double fraction, double gain);
  [[nodiscard]] double expected_gain(const Candidate& candidate, bool up) const;
  [[nodiscard]] double score(const Candidate& candidate, double down, double up) const;
  /// Nothing if that side has been proved empty.
  std::optional<double> strong_branching_gain(const Candidate& candidate, bool up,
                                              const NodeLp& node_lp);

  Workspace& space_;
  Relaxation& relaxation_;
  Allowance strong_branching_{space_};
  std::vector<std::array<History, 2>> histories_;  // Down, then up.
  History overall_;
  // Later conflicts count for more.
  std::vector<double> conflicts_;
  double conflict_weight_ = 1;
  double all_conflicts_ = 0;
  std::vector<double> lower_;
  std::vector<double> upper_;
};

}  // namespace exact01::branch
