#include "exact01/solve/branch/tree/lp_search.hpp"

#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "exact01/solve/branch/cuts/cut_round.hpp"
#include "exact01/solve/branch/lp/rounding.hpp"
#include "exact01/solve/branch/presolve/divisibility.hpp"

namespace exact01::branch {
namespace {

/// Insisting on a proved bound this often keeps a lying LP solver from leading a plunge for ever.
constexpr std::size_t levels_between_proved_bounds = 8;
/// A plunge goes on while its bound is within this share of the gap.
constexpr double plunging_share = 0.4;
constexpr std::size_t most_solves_per_node = 4;
constexpr std::size_t most_cut_rounds = 20;
constexpr std::size_t most_idle_cut_rounds = 3;
constexpr std::size_t fewest_variables_for_cuts = 12;

}  // namespace

void LpSearch::begin() {
  for (std::size_t j = 0; j < space_.problem.variable_count(); ++j) {
    if (!space_.problem.is_integer(j)) continue;
    if (space_.box.is_wide(j)) has_wide_integers_ = true;
    if (!space_.box.is_finite(j)) has_unbounded_integers_ = true;
  }
  // An infinite tree has to be searched fairly, or a point in it may never be met.
  if (has_unbounded_integers_) space_.tree.prefer_shallow_nodes();
  for (const auto& heuristic : heuristics_) heuristic->before_lp();
}

bool LpSearch::is_worth_plunging(const Node& node, const Node& best) const {
  if (node.state != Node::State::open) return false;
  const std::size_t longest = 2 * space_.problem.variable_count() + 10;
  if (plunge_length_ > (has_unbounded_integers_ ? longest : 50 * longest)) return false;
  const Incumbent& incumbent = space_.task.incumbent;
  if (!incumbent.point() || node.bound == nullptr || best.bound == nullptr) return true;
  const double gap = approximate(incumbent.cost()) - best.bound->approximate;
  return node.bound->approximate - best.bound->approximate <= plunging_share * gap;
}

Node& LpSearch::select() {
  Node& best = *space_.tree.best_open();
  ++plunge_length_;
  // Until there is a point to compare bounds with, a failed plunge backs up and goes on.
  const bool backs_up = !space_.task.incumbent.point();
  for (Node* node = plunge_; node != nullptr; node = backs_up ? node->parent : nullptr) {
    if (is_worth_plunging(*node, best)) return *(plunge_ = node);
    if (node->parent == nullptr) break;
    Node& sibling = *node->parent->children[node->is_up() ? 0 : 1];
    if (is_worth_plunging(sibling, best)) return *(plunge_ = &sibling);
  }
  plunge_length_ = 0;
  plunge_ = &best;
  return best;
}

std::optional<StepId> LpSearch::fix_by_reduced_costs(const Combination& duals, Reach reach) {
  if (duals.empty() || !space_.problem.cutoff().upper) return std::nullopt;
  if (!space_.deducer.holds(duals)) space_.deducer.combine(duals);
  if (space_.deducer.is_contradiction()) return space_.deducer.record_closing();
  const std::size_t mark = space_.box.trail().size();
  if (!space_.deducer.tighten(reach)) return std::nullopt;
  space_.propagator.wake_since(mark);
  return space_.propagator.run(reach);
}

std::optional<StepId> LpSearch::revisit_root() {
  return fix_by_reduced_costs(root_duals_, Reach::continuous);
}

/// Records what the relaxation proves. Returns whether the node is still to be worked on.
bool LpSearch::take_in(Node& node, NodeLp& node_lp) {
  if (node_lp.ray) {
    // Only feasibility is left to decide. The node stays open for that.
    space_.task.ray = std::move(node_lp.ray);
    space_.problem.ignore_cost();
    relaxation_.reload();
    return false;
  }
  if (node_lp.closing) {
    space_.tree.close(node, *node_lp.closing);
    return false;
  }
  space_.raise_bound(node, node_lp.bound);
  if (node.parent == nullptr) root_duals_ = node_lp.duals;
  if (close_if_excluded(node)) return false;
  for (const auto& heuristic : heuristics_) heuristic->after_lp(node_lp);
  return !close_if_excluded(node);
}

bool LpSearch::cut_root(Node& root, NodeLp& node_lp) {
  if (space_.problem.variable_count() < fewest_variables_for_cuts && !has_wide_integers_)
    return true;
  const std::vector<std::size_t> without_cuts = space_.problem.active();
  const std::size_t first_cut = space_.problem.constraints().size();
  const double first_objective = node_lp.objective;
  const double marked = 1e-4 * (1 + std::abs(first_objective));
  const Separators separators = all_separators(space_, relaxation_);
  std::size_t idle_rounds = 0;
  for (std::size_t round = 0; round < most_cut_rounds && !node_lp.vertex; ++round) {
    if (separate_cuts(space_, separators, node_lp) == 0) break;
    retire_slack_cuts(space_.problem, node_lp.basis, first_cut);
    const double before = node_lp.objective;
    relaxation_.reload();
    node_lp = relaxation_.solve(node_lp.basis, true);
    if (!take_in(root, node_lp)) return false;
    const double gain = node_lp.objective - before;
    const bool idle = gain <= marked || gain <= 0.01 * (before - first_objective);
    if (idle && ++idle_rounds == most_idle_cut_rounds) break;
  }
  if (space_.problem.active() == without_cuts) return true;
  if (node_lp.objective - first_objective > marked) {
    retire_slack_cuts(space_.problem, node_lp.basis, first_cut);
  } else {
    space_.problem.set_active(without_cuts);
    node_lp.basis.clear();
  }
  relaxation_.reload();
  node_lp = relaxation_.solve(node_lp.basis, true);
  return take_in(root, node_lp);
}

/// For a relaxation whose point looks integral. Returns whether the node is still to be worked on,
/// in which case `node_lp` has become exact.
bool LpSearch::take_point(Node& node, NodeLp& node_lp) {
  Incumbent& incumbent = space_.task.incumbent;
  const bool feasible = incumbent.offer(
      node_lp.vertex ? *node_lp.vertex : rounded_point(space_.problem, space_.box, node_lp.point));
  if (feasible && (!space_.task.optimises() || close_if_excluded(node))) return false;
  if (node_lp.vertex) throw InternalFault("an integral vertex did not settle its node");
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

void LpSearch::branch(Node& node, std::vector<Candidate> options, NodeLp& node_lp) {
  Candidate chosen = brancher_.choose(std::move(options), node_lp);
  if (is_creeping(space_, node, chosen.variable)) {
    chosen = bisection(space_).value_or(std::move(chosen));
  }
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
  brancher_.observe(node, node_lp.closing ? std::nullopt : std::optional(node_lp.objective));
  if (!take_in(node, node_lp)) return;
  if (has_wide_integers_ && needs_bound) {
    if (const auto closing = close_by_divisibility(space_)) {
      space_.tree.close(node, *closing);
      return;
    }
  }
  if (node.parent == nullptr && !cut_root(node, node_lp)) return;

  for (std::size_t solves = 1;; ++solves) {
    while (candidates(space_, node_lp).empty()) {
      if (!take_point(node, node_lp)) return;
    }
    if (const auto closing = fix_by_reduced_costs(node_lp.duals, Reach::integers)) {
      space_.tree.close(node, *closing);
      return;
    }
    std::vector<Candidate> options = candidates(space_, node_lp);
    if (!options.empty() && (solves >= most_solves_per_node || is_in_box(node_lp))) {
      branch(node, std::move(options), node_lp);
      return;
    }
    node_lp = relaxation_.solve(node_lp.basis, needs_bound);
    if (!take_in(node, node_lp)) return;
  }
}

}  // namespace exact01::branch
