#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <utility>

#include "exact01/solve/branch/tree/experience.hpp"
#include "exact01/solve/branch/workspace.hpp"

namespace exact01::branch {

// Nobody knows what a subtree will cost, so it is offered to the leaf solver whenever the work in
// it has grown by a factor, for a multiple of that work. Either way the loss is within a constant
// factor.
inline constexpr double growth_between_offers = 3;

/// What every strategy does at a node: keep up with the incumbent, propagate, and hand subtrees
/// that have grown costly to the leaf solver.
class Search {
 public:
  explicit Search(Task& task);
  virtual ~Search() = default;

  /// Works on one open node, and returns true, or else on the root. If it throws Stopped, the bound
  /// and the proof are still right.
  bool step();

  /// Whether no node is left that could hold a point in question.
  [[nodiscard]] bool is_finished();
  /// The least cost that an open node may hold; null if there is none or no such bound.
  [[nodiscard]] const Value* open_bound();
  [[nodiscard]] Workspace& space() { return space_; }
  /// The points in the closed nodes, if the search counts them.
  [[nodiscard]] virtual Integer count() const { return 0; }
  /// Only a point is wanted from now on, since with this ray any shows the model unbounded.
  virtual void adopt_ray(Point ray) { space_.task.ray = std::move(ray); }

  // For a search by subtrees.

  [[nodiscard]] virtual SearchKind kind() const = 0;
  /// Whether the tree may be infinite, so that shallow nodes must come first.
  [[nodiscard]] virtual bool needs_fairness() const { return false; }
  [[nodiscard]] virtual Experience experience() const { return {}; }
  /// In place of the first step, once the root is as another search has left it.
  void begin_from(const Experience& experience);
  /// Whether the next node continues a plunge.
  [[nodiscard]] virtual bool is_plunging() { return false; }
  /// Whether the best open node here is about as promising as those that wait elsewhere.
  [[nodiscard]] virtual bool is_worth_staying();
  virtual void clear_tree() { space_.clear_tree(); }
  /// Whether leaves that are too large for one order have done a fair part of the work.
  [[nodiscard]] bool lives_on_leaves() const { return large_leaf_work_ > 0.1 * space_.work(); }
  /// Whether the leaf solver may be offered the root however often it has declined.
  [[nodiscard]] static bool offers_root_freely(const Task& task);
  /// While the tree is clear, after so much `work` in all of it.
  void offer_root(double work);

 protected:
  struct Leaf {
    std::optional<Point> best;
    Integer count;
    Step step;
  };

  /// Called at the root, after presolve.
  virtual void begin() {}
  /// The same where another search has done the work of the root.
  virtual void take_over(const Experience& /*experience*/) { begin(); }
  /// Closes or splits a propagated node, or leaves it for a later step.
  virtual void expand(Node& node) = 0;
  /// Called at the root after the cutoff has fallen. Returns the closing step if there is one.
  virtual std::optional<StepId> revisit_root() { return std::nullopt; }
  /// Called once a node has been propagated, which may have `failed`.
  virtual void note_propagation(const Node& /*node*/, bool /*failed*/) {}
  /// Called last. It may leave any node in force.
  virtual void after_visit(Node& /*node*/) {}
  virtual Node& select() { return *space_.tree.best_open(); }
  /// Tries to close the current node by the leaf solver. Returns whether it took the system.
  virtual bool offer_as_leaf(Node& node, double seconds);

  /// Nothing if the current node is no equality system, or the leaf solver declines.
  std::optional<Leaf> solve_leaf(double seconds, const std::function<void(const Point&)>& list);
  void bound_by_box(Node& node);
  /// Lowers the cutoff to the incumbent, and closes `node` if its bound then suffices.
  bool close_if_excluded(Node& node);

  Workspace space_;

 private:
  void refresh_root();
  void visit(Node& node);
  [[nodiscard]] double work_before_offers() const;
  Node* charge_path(Node& last, double work);
  void offer_costly_subtree(Node& last, double work);

  bool begun_ = false;
  std::size_t improvements_at_root_ = 0;
  std::size_t equality_rows_ = 0;
  bool has_inequalities_ = false;
  double leaf_credit_ = 2e-3;  // Seconds that may be lost on offers.
  double large_leaf_work_ = 0;
  double next_memory_check_ = 1e6;
};

}  // namespace exact01::branch
