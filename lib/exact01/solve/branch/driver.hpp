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
  /// Once a search that enumerates has finished.
  [[nodiscard]] Integer count() const { return counting_->count(); }

 private:
  Task& task_;
  std::optional<LpSearch> by_relaxation_;
  std::optional<LevelSearch> by_levels_;
  std::optional<CountSearch> counting_;
  Search* main_ = nullptr;
  std::optional<bool> has_levels_;  // Known after presolve.
};

}  // namespace exact01::branch
