// What LpSearch does at the root before it branches. Each pass is one step of the search.

#include <algorithm>
#include <cmath>
#include <memory>

#include "exact01/solve/branch/presolve/big_m_rows.hpp"
#include "exact01/solve/branch/presolve/finite_bounds.hpp"
#include "exact01/solve/branch/presolve/presolve.hpp"
#include "exact01/solve/branch/presolve/probing.hpp"
#include "exact01/solve/branch/presolve/row_tightening.hpp"
#include "exact01/solve/branch/tree/lp_search.hpp"

namespace exact01::branch {
namespace {

// A restart needs this share of the integers to have been fixed since the last pass.
constexpr double fixed_for_early_restart = 0.2;
constexpr double fixed_for_late_restart = 0.4;
/// A round of cuts is idle if it adds less than this share to what the rounds before it gained.
constexpr double idle_share = 0.01;
/// Cuts that double the size of the LP must close this share of the gap.
constexpr double share_of_gap_to_keep_cuts = 0.1;

}  // namespace

std::size_t LpSearch::open_integers() const {
  std::size_t open = 0;
  for (std::size_t j = 0; j < space_.problem.variable_count(); ++j) {
    if (space_.problem.is_integer(j) && !space_.box.is_fixed(j)) ++open;
  }
  return open;
}

bool LpSearch::restart_is_due(double share_fixed) const {
  const std::size_t most_passes = space_.task.is_heuristic ? 3 : 10;
  if (!is_worth_effort_ || !space_.uses(Technique::restarts) || root_passes_ >= most_passes)
    return false;
  if (space_.task.tactics.eager) return open_integers() < open_at_last_pass_;
  return static_cast<double>(open_integers()) <
         (1 - share_fixed) * static_cast<double>(open_at_last_pass_);
}

std::optional<StepId> LpSearch::bound_variables() {
  if (!is_worth_effort_ || space_.task.options.elementary_proof || !space_.problem.cutoff().upper ||
      space_.problem.cost().empty() || std::exchange(has_sought_bounds_, true)) {
    return std::nullopt;
  }
  return find_finite_bounds(space_, relaxation_, root_basis_);
}

std::optional<StepId> LpSearch::revisit_root() {
  if (const auto closing = bound_variables()) return closing;
  if (const auto closing = fix_by_reduced_costs(root_duals_)) return closing;
  Node& root = space_.tree.root();
  if (root.state != Node::State::split) return std::nullopt;
  if (relaxation_.promises_closing(root.objective)) {
    // One exact LP here may save one at every leaf.
    const NodeLp exact = relaxation_.solve_exactly(root_basis_);
    if (exact.closing) return exact.closing;
    space_.raise_bound(root, exact.bound);
    if (exact.bound && space_.problem.excludes(*exact.bound)) return root.bound_step;
  }
  // Rounding can settle unbounded integers, which splits never do, once the cutoff bounds the rest.
  if (has_unbounded_integers_) {
    if (const auto closing = round_rows(space_)) return closing;
    relaxation_.reload();
  }
  // The more work the tree holds, the more must be gained by giving it up.
  const bool is_early = space_.work() < 4 * work_at_last_pass_;
  if (!restart_is_due(is_early ? fixed_for_early_restart : fixed_for_late_restart))
    return std::nullopt;
  space_.tree.restart();
  root.basis = std::make_shared<const Basis>(root_basis_);
  plunge_ = nullptr;
  space_.task.count(Technique::restarts);
  return std::nullopt;
}

bool LpSearch::presolve_again(Node& root, NodeLp& node_lp) {
  if (!stays_open(root, bound_variables())) return false;
  if (!stays_open(root, fix_by_reduced_costs(node_lp.duals))) return false;
  if (space_.uses(Technique::probing)) {
    if (!stays_open(root, probe(space_, space_.seconds_for_pass()))) return false;
  }
  space_.propagator.wake_all();
  if (!stays_open(root, space_.propagator.run(Reach::continuous))) return false;
  if (8 * open_integers() < 7 * open_at_last_fold_ || space_.task.tactics.eager) {
    uncut_objective_ += space_.problem.approximate_folded_cost();
    space_.deducer.fold_fixed_variables();
    uncut_objective_ -= space_.problem.approximate_folded_cost();
    open_at_last_fold_ = open_integers();
  }
  add_big_m_rows(space_);
  tighten_rows(space_);
  cuts_.reset();
  relaxation_.reload();
  open_at_last_pass_ = open_integers();
  return solve_again(root, node_lp);
}

bool LpSearch::cut_root(Node& root, NodeLp& node_lp) {
  const std::size_t most_rounds = space_.task.is_heuristic ? 5 : 50;
  constexpr std::size_t most_idle_rounds = 3;
  const double first_objective = node_lp.objective;
  const double marked = 1e-6 * (1 + std::abs(first_objective));
  if (cuts_.size() == 0) uncut_objective_ = first_objective;
  std::size_t idle_rounds = 0;
  for (std::size_t round = 0; round < most_rounds && idle_rounds < most_idle_rounds; ++round) {
    if (node_lp.vertex || fractional_variables(space_, node_lp.point).empty()) break;
    const double before = node_lp.objective;
    if (cuts_.separate(node_lp.point, true) == 0) break;
    cuts_.retire_slack_cuts(node_lp.basis, 2);
    cuts_.drop_old_cuts();
    if (!solve_again(root, node_lp, false)) return false;
    const double gain = node_lp.objective - before;
    const double gap = space_.problem.cutoff().approximate_upper - before;
    const double usual =
        std::max(node_lp.objective - uncut_objective_, gap < HUGE_VAL ? gap / 2 : 0);
    const bool is_idle = gain <= marked || gain <= idle_share * usual;
    idle_rounds = is_idle ? idle_rounds + 1 : 0;
  }
  cuts_.watch_short_cuts();
  cuts_.retire_slack_cuts(node_lp.basis, 1);
  // Cuts that close little of the gap must not slow every node down.
  const double gain = node_lp.objective - uncut_objective_;
  const double gap = space_.problem.cutoff().approximate_upper - uncut_objective_;
  const double growth =
      static_cast<double>(cuts_.entries()) / static_cast<double>(space_.problem.entry_count());
  const bool pay = gain > marked && (gap == HUGE_VAL || gain >= share_of_gap_to_keep_cuts *
                                                                    std::min(growth, 1.0) * gap);
  if (!pay && !space_.task.tactics.eager) {
    cuts_.retire_all();
    tree_cut_success_ = 0.05;
  }
  return solve_again(root, node_lp, false);
}

Experience LpSearch::experience() const {
  return {root_basis_, cuts_.places(), learner_.clauses(), brancher_.experience()};
}

void LpSearch::take_over(const Experience& experience) {
  size_up();
  space_.deducer.fold_fixed_variables();
  cuts_.adopt(experience.pooled_cuts);
  learner_.adopt(experience.clauses);
  brancher_.adopt(experience.branching);
  heuristics_ = all_heuristics(space_, relaxation_, trial_);

  // The root's duals fix variables whenever the cutoff falls.
  Node& root = space_.tree.root();
  Basis start = experience.basis;
  for (BasisStatus& status : start) status = std::min(status, BasisStatus::at_upper);
  start.resize(std::min(start.size(),
                        space_.problem.variable_count() + space_.problem.constraints().size()));
  NodeLp node_lp = relaxation_.solve(start, false);
  if (node_lp.closing) return space_.tree.close(root, *node_lp.closing);
  space_.raise_bound(root, node_lp.bound);
  root.objective = node_lp.objective;
  root_duals_ = std::move(node_lp.duals);
  root_basis_ = std::move(node_lp.basis);
}

/// The first pass only looks for a point, which is all that an easy model needs.
bool LpSearch::strengthen_root(Node& root, NodeLp& node_lp) {
  if (!is_worth_effort_ || candidates(space_, node_lp).empty()) return true;
  const auto come_again = [&] {
    root.basis = std::make_shared<const Basis>(root_basis_);
    return false;
  };
  if (root_passes_++ == 0) {
    open_at_last_fold_ = open_integers();
    return run_heuristics(root, node_lp, Heuristic::Moment::before_cuts) && come_again();
  }
  if (!presolve_again(root, node_lp) || !cut_root(root, node_lp)) return false;
  if (!run_heuristics(root, node_lp, Heuristic::Moment::after_cuts)) return false;
  if (!stays_open(root, bound_variables())) return false;
  if (!stays_open(root, fix_by_reduced_costs(node_lp.duals))) return false;
  work_at_last_pass_ = space_.work();
  if (!restart_is_due(fixed_for_early_restart)) return true;
  space_.task.count(Technique::restarts);
  return come_again();
}

}  // namespace exact01::branch
