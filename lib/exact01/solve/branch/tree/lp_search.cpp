#include "exact01/solve/branch/tree/lp_search.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "exact01/solve/branch/lp/rounding.hpp"
#include "exact01/solve/branch/presolve/divisibility.hpp"
#include "exact01/solve/branch/presolve/row_tightening.hpp"

namespace exact01::branch {
namespace {

/// Insisting on a proved bound this often keeps a lying LP solver from leading a plunge for ever.
constexpr std::size_t levels_between_proved_bounds = 8;
/// A plunge goes on while its bound is within this share of the gap.
constexpr double plunging_share = 0.6;
/// A worker stays in its subtree while that has a bound within this share.
constexpr double staying_share = 0.3;
constexpr std::size_t most_solves_per_node = 4;
constexpr std::size_t fewest_variables_for_effort = 12;

}  // namespace

void LpSearch::size_up() {
  for (std::size_t j = 0; j < space_.problem.variable_count(); ++j) {
    if (!space_.problem.is_integer(j)) continue;
    if (space_.box.is_wide(j)) has_wide_integers_ = true;
    if (!space_.box.is_finite(j)) has_unbounded_integers_ = true;
  }
  // An infinite tree has to be searched fairly, or a point in it may never be met.
  if (has_unbounded_integers_) space_.tree.prefer_shallow_nodes();
  is_worth_effort_ = space_.problem.has_integers() &&
                     (space_.problem.variable_count() >= fewest_variables_for_effort ||
                      has_wide_integers_ || space_.task.tactics.eager);
}

void LpSearch::begin() {
  size_up();
  if (is_worth_effort_) tighten_rows(space_);
  heuristics_ = all_heuristics(space_, relaxation_, trial_);
  for (const auto& heuristic : heuristics_) heuristic->before_lp();
}

/// The share is of the gap between the least bound anywhere and the incumbent.
bool LpSearch::is_within(double share_of_gap, const Node& node) {
  const Incumbent& incumbent = space_.task.incumbent;
  const Value* best = open_bound();
  if (!incumbent.point() || node.bound == nullptr || best == nullptr) return true;
  const double least = std::min(best->approximate, space_.outside_bound);
  return node.bound->approximate - least <= share_of_gap * (approximate(incumbent.cost()) - least);
}

bool LpSearch::is_worth_staying() {
  return is_within(staying_share, *space_.tree.best_open());
}

bool LpSearch::is_worth_plunging(const Node& node) {
  const std::size_t longest = 2 * space_.problem.variable_count() + 10;
  return node.state == Node::State::open &&
         plunge_length_ < (has_unbounded_integers_ ? longest : 50 * longest) &&
         is_within(plunging_share, node);
}

Node* LpSearch::next_in_plunge() {
  // Until there is a point to compare bounds with, a failed plunge backs up and goes on.
  const bool backs_up = !space_.task.incumbent.point();
  for (Node* node = plunge_; node != nullptr; node = backs_up ? node->parent : nullptr) {
    if (is_worth_plunging(*node)) return node;
    if (node->parent == nullptr) break;
    Node* sibling = node->parent->children[node->is_up() ? 0 : 1];
    if (is_worth_plunging(*sibling)) return sibling;
  }
  return nullptr;
}

Node& LpSearch::select() {
  plunge_ = next_in_plunge();
  plunge_length_ = plunge_ != nullptr ? plunge_length_ + 1 : 0;
  if (plunge_ == nullptr) plunge_ = space_.tree.best_open();
  return *plunge_;
}

std::optional<StepId> LpSearch::fix_by_reduced_costs(const Combination& duals) {
  if (duals.empty() || !space_.problem.cutoff().upper) return std::nullopt;
  if (!space_.deducer.holds(duals)) space_.deducer.combine(duals);
  if (space_.deducer.is_contradiction()) return space_.deducer.record_closing();
  const std::size_t mark = space_.box.trail().size();
  if (!space_.deducer.tighten(Reach::only_integers)) return std::nullopt;
  return space_.propagator.run_since(mark, Reach::integers);
}

void LpSearch::note_propagation(const Node& node, bool failed) {
  if (node.parent == nullptr) return;
  brancher_.observe_inferences(node, space_.box.trail().size() - space_.tree.trail_mark());
  if (failed) brancher_.observe(node, std::nullopt);
}

void LpSearch::after_visit(Node& node) {
  if (is_worth_effort_ && node.state == Node::State::closed &&
      space_.uses(Technique::conflict_learning) && space_.tree.path().back() == &node) {
    learner_.learn_from(node);
  }
}

bool LpSearch::stays_open(Node& node, std::optional<StepId> closing) {
  if (closing) space_.tree.close(node, *closing);
  return !closing && !close_if_excluded(node) && !space_.task.is_settled_by_point();
}

/// Records what the relaxation proves.
bool LpSearch::take_in(Node& node, NodeLp& node_lp) {
  if (node_lp.ray) {
    follow_ray(node, std::move(*node_lp.ray), std::move(node_lp.basis));
    return false;
  }
  if (!node_lp.closing) space_.raise_bound(node, node_lp.bound);
  if (node.parent == nullptr) {
    root_duals_ = node_lp.duals;
    root_basis_ = node_lp.basis;
  }
  if (!stays_open(node, node_lp.closing)) return false;
  for (const auto& heuristic : heuristics_) heuristic->after_lp(node_lp);
  return stays_open(node, std::nullopt);
}

bool LpSearch::solve_again(Node& node, NodeLp& node_lp, bool needs_bound) {
  node_lp = relaxation_.solve(node_lp.basis, needs_bound);
  return take_in(node, node_lp);
}

bool LpSearch::run_heuristics(Node& node, const NodeLp& node_lp, Heuristic::Moment moment) {
  if (!is_worth_effort_ || unsettled_variables(space_, node_lp.point).empty()) return true;
  for (const auto& heuristic : heuristics_) {
    heuristic->search_from(node_lp, moment);
    if (!stays_open(node, std::nullopt)) return false;
  }
  return true;
}

/// One round of cuts that hold everywhere, for as long as such rounds close enough of the gap.
bool LpSearch::cut_in_tree(Node& node, NodeLp& node_lp) {
  constexpr std::size_t most_cuts = 2000;
  constexpr double share = 0.04;
  constexpr unsigned patience = 8;
  constexpr double useful_share_of_gap = 0.05;
  if (!is_worth_effort_ || !space_.uses(Technique::tree_cuts) || node_lp.vertex ||
      cuts_.size() > most_cuts || tree_cuts_.left(share * tree_cut_success_) <= 0) {
    return true;
  }
  const Allowance::Charge charge(tree_cuts_);
  space_.tree.enter(space_.tree.root());
  const std::size_t added = cuts_.separate(node_lp.point, false);
  cuts_.retire_slack_cuts(node_lp.basis, patience);
  if (!space_.tree.enter(node)) return false;
  tree_cut_success_ *= 0.8;
  if (added == 0) return true;
  space_.task.count(Technique::tree_cuts, added);
  const double before = node_lp.objective;
  const double gap = space_.problem.cutoff().approximate_upper - before;
  const bool is_open = solve_again(node, node_lp, false);
  if (!is_open || node_lp.objective - before > useful_share_of_gap * gap) tree_cut_success_ += 0.2;
  return is_open;
}

/// A vertex with nothing to branch on has been offered. That settles the node, unless some binary
/// was fixed without its conditional bounds coming into force.
void LpSearch::apply_conditionals(Node& node) {
  if (!stays_open(node, std::nullopt)) return;
  const std::size_t mark = space_.box.trail().size();
  if (stays_open(node, space_.propagator.enforce_conditionals()) &&
      space_.box.trail().size() == mark) {
    throw InternalFault("an integral vertex did not settle its node");
  }
}

/// For a relaxation whose point looks integral. If the node stays open, `node_lp` has become exact.
bool LpSearch::take_point(Node& node, NodeLp& node_lp) {
  if (node_lp.vertex) {
    space_.task.incumbent.offer(*node_lp.vertex);
    apply_conditionals(node);
    return false;
  }
  // Rounded cuts are a little weak, so that the exact vertex would miss the point by a hair. Splits
  // on what is basic take the cuts out of play, each for the price of an LP in doubles.
  for (std::size_t j = 0;
       cuts_.size() > 0 && !relaxation_.affords_exact_solve() && j < node_lp.point.size(); ++j) {
    if (j < node_lp.basis.size() && node_lp.basis[j] == BasisStatus::basic &&
        space_.box.is_binary(j)) {
      branch(node, {j, space_.box.middle(j), 0.5}, node_lp);
      return false;
    }
  }
  node_lp = relaxation_.solve_exactly(std::move(node_lp.basis));
  return take_in(node, node_lp);
}

bool LpSearch::is_in_box(const NodeLp& node_lp) const {
  constexpr double noise = 1e-6;
  const Box& box = space_.box;
  for (std::size_t j = 0; j < node_lp.point.size(); ++j) {
    const double value = node_lp.point[j];
    if (value < box.lower()[j] - noise || value > box.upper()[j] + noise) return false;
  }
  return true;
}

void LpSearch::branch(Node& node, const Candidate& chosen, NodeLp& node_lp) {
  node.objective = node_lp.objective;
  node.fraction = chosen.fraction;
  node.basis = std::make_shared<const Basis>(std::move(node_lp.basis));
  space_.tree.split(node, chosen.variable, chosen.threshold);
  // Raising a variable usually decides more than lowering it does.
  plunge_ = node.children[chosen.fraction >= 0.3 ? 1 : 0];
}

void LpSearch::expand(Node& node) {
  const bool needs_bound = node.depth % levels_between_proved_bounds == 0;
  NodeLp node_lp = relaxation_.solve(node.basis ? *node.basis : Basis(), needs_bound);
  brancher_.observe(node, node_lp.point.empty() ? std::nullopt : std::optional(node_lp.objective));
  if (!take_in(node, node_lp) || (node.parent != nullptr && !outlasts_tie(node, node_lp))) return;
  if (has_wide_integers_ && needs_bound &&
      (has_unbounded_integers_ || divisibility_.left(0.01, 1e-3) > 0)) {
    const Allowance::Charge charge(divisibility_);
    if (!stays_open(node, close_by_divisibility(space_))) return;
  }
  if (node.parent == nullptr) {
    if (!strengthen_root(node, node_lp)) return;
  } else if (plunge_length_ == 0 || plunge_length_ % 16 == 15) {
    if (!cut_in_tree(node, node_lp) || !run_heuristics(node, node_lp, Heuristic::Moment::in_tree))
      return;
  }

  for (std::size_t solves = 1;; ++solves) {
    while (candidates(space_, node_lp).empty()) {
      if (!take_point(node, node_lp)) return;
    }
    if (!stays_open(node, fix_by_reduced_costs(node_lp.duals))) return;
    std::vector<Candidate> options = candidates(space_, node_lp);
    if (!options.empty() && (solves >= most_solves_per_node || is_in_box(node_lp))) {
      const std::size_t mark = space_.box.trail().size();
      std::optional<Candidate> chosen = brancher_.choose(std::move(options), node_lp);
      if (chosen && is_creeping(space_, node, chosen->variable)) {
        chosen = bisection(space_).value_or(std::move(*chosen));
      }
      if (chosen) return branch(node, *chosen, node_lp);
      if (!stays_open(node, space_.propagator.run_since(mark, Reach::integers))) return;
      solves = 0;
    }
    if (!solve_again(node, node_lp, needs_bound)) return;
  }
}

}  // namespace exact01::branch
