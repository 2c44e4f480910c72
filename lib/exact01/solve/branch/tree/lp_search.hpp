#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "exact01/solve/branch/heuristics/heuristic.hpp"
#include "exact01/solve/branch/lp/relaxation.hpp"
#include "exact01/solve/branch/tree/branching.hpp"
#include "exact01/solve/branch/tree/search.hpp"

namespace exact01::branch {

/// Branch and bound on the LP relaxation: best bound first, with plunges.
class LpSearch : public Search {
 public:
  explicit LpSearch(Task& task) : Search(task) {}

 private:
  void begin() override;
  void expand(Node& node) override;
  std::optional<StepId> revisit_root() override;
  void note_conflict(const Node& node) override { brancher_.observe(node, std::nullopt); }
  Node& select() override;

  [[nodiscard]] bool is_worth_plunging(const Node& node, const Node& best) const;
  bool take_in(Node& node, NodeLp& node_lp);
  bool cut_root(Node& root, NodeLp& node_lp);
  bool take_point(Node& node, NodeLp& node_lp);
  std::optional<StepId> fix_by_reduced_costs(const Combination& duals, Reach reach);
  [[nodiscard]] bool is_in_box(const NodeLp& node_lp) const;
  void branch(Node& node, std::vector<Candidate> options, NodeLp& node_lp);

  Relaxation relaxation_{space_};
  Brancher brancher_{space_, relaxation_};
  std::vector<std::unique_ptr<Heuristic>> heuristics_ = all_heuristics(space_);
  Combination root_duals_;
  bool has_wide_integers_ = false;
  bool has_unbounded_integers_ = false;
  Node* plunge_ = nullptr;
  std::size_t plunge_length_ = 0;
};

}  // namespace exact01::branch
