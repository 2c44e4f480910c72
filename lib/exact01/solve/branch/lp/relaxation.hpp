#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "exact01/solve/branch/lp/simplex.hpp"
#include "exact01/solve/branch/workspace.hpp"

namespace exact01::branch {

/// What is known of a node's LP relaxation.
struct NodeLp {
  std::optional<StepId> closing;  ///< If it is infeasible.
  std::optional<Point> ray;       ///< If it is unbounded.
  /// Otherwise a point that is about optimal, and its cost in the approximate scale.
  std::vector<double> point;
  double objective = 0;
  std::optional<Point> vertex;  ///< The same point, if it is known exactly.
  /// A proved bound on the cost, from `duals`. The deducer is left holding that sum.
  std::optional<Rational> bound;
  Combination duals;
  Basis basis;
  double seconds = 0;  ///< The work of the LP solver.
};

/// Solves the relaxation over the current box: by checking the LP solver's result, or else exactly.
class Relaxation {
 public:
  explicit Relaxation(Workspace& space) : space_(space) {}

  /// Call this when the active constraints or the cost have changed.
  void reload() { loaded_ = false; }

  /// Without `needs_bound`, an LP result whose duals fail will do, unless it says the node is to be
  /// closed.
  NodeLp solve(const Basis& start, bool needs_bound);
  NodeLp solve_exactly(Basis start) {
    return solve_exactly(std::move(start), space_.problem.cost());
  }
  /// The same with no heed of the cost.
  NodeLp find_vertex(Basis start) { return solve_exactly(std::move(start), {}); }

  /// The LP solver's unchecked word, with every vector finite and of the right length.
  LpResult ask(const LpRequest& request);
  std::vector<double> tableau_row(std::size_t j);
  /// The cost above which an LP result would surely close its node.
  [[nodiscard]] double cutoff() const;
  /// Whether an LP with this objective would close its node, if it were exact.
  [[nodiscard]] bool promises_closing(double objective) const;
  /// Closes the current node by a result that is `infeasible` or `cut_off`, if its duals suffice.
  std::optional<StepId> close_by(LpResult result);
  /// Whether exact solves have so far been cheap enough to spend one on a tie with the cutoff.
  [[nodiscard]] bool affords_exact_solve() const;
  /// The work of the latest one.
  [[nodiscard]] double exact_seconds() const { return exact_seconds_; }
  [[nodiscard]] LpSolver* refiner() const { return lp_solver_.get(); }

 private:
  NodeLp solve_exactly(Basis start, const std::vector<Entry>& cost);
  [[nodiscard]] bool is_plausible(const std::vector<double>& point, bool in_rows) const;
  bool derive_bound(std::vector<double> duals, NodeLp& node_lp);

  Workspace& space_;
  std::unique_ptr<LpSolver> lp_solver_;
  bool loaded_ = false;
  double exact_seconds_ = 0;
  Allowance exact_solves_{space_};
};

}  // namespace exact01::branch
