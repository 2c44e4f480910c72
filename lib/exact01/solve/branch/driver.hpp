#pragma once

#include <optional>

#include "exact01/solve/branch/tree/count_search.hpp"
#include "exact01/solve/branch/tree/level_search.hpp"
#include "exact01/solve/branch/tree/lp_search.hpp"

namespace exact01::branch {

/// Runs the searches that suit a task in turns, and speaks for the one that has got furthest.
class Driver {
 public:
  explicit Driver(Task& task);

  /// Whether a point settles the task, or a search has finished.
  [[nodiscard]] bool is_done() { return task_.is_settled_by_point() || leader().is_finished(); }
  /// If it throws Stopped, the bound and the proof are still right.
  void step();
  [[nodiscard]] double work();

  /// The search that has finished, or else has the better bound.
  Search& leader();
  /// A cost that no point is below, while the search is unfinished.
  std::optional<Rational> proved_bound();
  /// Whether cutting the tree into subtrees would end a race of two searches, or starve the leaves.
  [[nodiscard]] bool is_better_left_whole() const { return by_levels_ || main_->lives_on_leaves(); }
  /// Before the first step: searches the top of the tree evenly, where bounds do not say otherwise.
  void prefer_shallow_nodes() { main_->space().tree.prefer_shallow_nodes(); }

 private:
  Task& task_;
  std::optional<LpSearch> by_relaxation_;
  std::optional<LevelSearch> by_levels_;
  std::optional<CountSearch> counting_;
  Search* main_ = nullptr;
  std::optional<bool> has_levels_;  // Known after presolve.
};

}  // namespace exact01::branch
