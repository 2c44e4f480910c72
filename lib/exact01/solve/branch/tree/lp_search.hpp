#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "exact01/solve/branch/cuts/cut_pool.hpp"
#include "exact01/solve/branch/heuristics/heuristic.hpp"
#include "exact01/solve/branch/lp/relaxation.hpp"
#include "exact01/solve/branch/tree/branching.hpp"
#include "exact01/solve/branch/tree/conflict_learner.hpp"
#include "exact01/solve/branch/tree/search.hpp"

namespace exact01::branch {

/// Branch and cut on the LP relaxation: best bound first, with plunges.
///
/// The members that return a bool say whether the node is still to be worked on in this step.
class LpSearch : public Search {
 public:
  explicit LpSearch(Task& task) : Search(task) {}

  void adopt_ray(Point ray) override;
  [[nodiscard]] SearchKind kind() const override { return SearchKind::by_relaxation; }
  [[nodiscard]] bool needs_fairness() const override { return has_unbounded_integers_; }
  [[nodiscard]] Experience experience() const override;
  [[nodiscard]] bool is_plunging() override { return next_in_plunge() != nullptr; }
  [[nodiscard]] bool is_worth_staying() override;
  void clear_tree() override {
    plunge_ = nullptr;
    Search::clear_tree();
  }

 private:
  void begin() override;
  void take_over(const Experience& experience) override;
  void expand(Node& node) override;
  std::optional<StepId> revisit_root() override;
  void note_propagation(const Node& node, bool failed) override;
  void after_visit(Node& node) override;
  Node& select() override;

  void size_up();
  [[nodiscard]] bool is_within(double share_of_gap, const Node& node);
  [[nodiscard]] bool is_worth_plunging(const Node& node);
  Node* next_in_plunge();
  bool stays_open(Node& node, std::optional<StepId> closing);
  bool take_in(Node& node, NodeLp& node_lp);
  bool solve_again(Node& node, NodeLp& node_lp, bool needs_bound = true);
  bool run_heuristics(Node& node, const NodeLp& node_lp, Heuristic::Moment moment);
  bool cut_in_tree(Node& node, NodeLp& node_lp);
  bool take_point(Node& node, NodeLp& node_lp);
  void apply_conditionals(Node& node);
  std::optional<StepId> fix_by_reduced_costs(const Combination& duals);
  [[nodiscard]] bool is_in_box(const NodeLp& node_lp) const;
  void branch(Node& node, const Candidate& chosen, NodeLp& node_lp);

  // In ties.cpp.
  bool outlasts_tie(Node& node, const NodeLp& node_lp);

  // In unbounded.cpp.
  void follow_ray(Node& node, Point ray, Basis basis);

  // In root.cpp.
  bool strengthen_root(Node& root, NodeLp& node_lp);
  bool presolve_again(Node& root, NodeLp& node_lp);
  bool cut_root(Node& root, NodeLp& node_lp);
  std::optional<StepId> bound_variables();
  [[nodiscard]] std::size_t open_integers() const;
  [[nodiscard]] bool restart_is_due(double share_fixed) const;

  Relaxation relaxation_{space_};
  Brancher brancher_{space_, relaxation_};
  ConflictLearner learner_{space_, brancher_};
  CutPool cuts_{space_, relaxation_};
  PointTrial trial_{space_};
  std::vector<std::unique_ptr<Heuristic>> heuristics_;
  /// Whether the model is large enough for more than plain branch and bound.
  bool is_worth_effort_ = false;
  bool has_wide_integers_ = false;
  bool has_unbounded_integers_ = false;

  Combination root_duals_;
  Basis root_basis_;
  double uncut_objective_ = 0;
  std::size_t root_passes_ = 0;
  std::size_t open_at_last_pass_ = 0;
  std::size_t open_at_last_fold_ = 0;
  double work_at_last_pass_ = 0;
  bool has_sought_bounds_ = false;

  Allowance divisibility_{space_};
  Allowance tree_cuts_{space_};
  double tree_cut_success_ = 0.5;
  Node* plunge_ = nullptr;
  std::size_t plunge_length_ = 0;
};

}  // namespace exact01::branch
