#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "exact01/solve/branch/workspace.hpp"

namespace exact01::branch {

/// What every strategy does at a node: keep up with the incumbent, propagate, and hand subtrees
/// that have grown costly to the leaf solver.
class Search {
 public:
  explicit Search(Task& task);
  virtual ~Search() = default;

  /// Works on one open node. If it throws Stopped, the bound and the proof are still right.
  void step();

  /// Whether no node is left that could hold a point in question.
  [[nodiscard]] bool is_finished();
  /// The least cost that an open node may hold; null if there is none or no such bound.
  [[nodiscard]] const Value* open_bound();
  [[nodiscard]] Workspace& space() { return space_; }

 protected:
  struct Leaf {
    std::optional<Point> best;
    Integer count;
    Step step;
  };

  /// Called at the root, after presolve.
  virtual void begin() {}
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
  Node* charge_path(Node& last, double work);
  void offer_costly_subtree(Node& last, double work);

  bool begun_ = false;
  std::size_t improvements_at_root_ = 0;
  std::size_t equality_rows_ = 0;
  bool has_inequalities_ = false;
  double leaf_credit_ = 2e-3;  // Seconds that may be lost on offers.
  double next_memory_check_ = 1e6;
};

}  // namespace exact01::branch
