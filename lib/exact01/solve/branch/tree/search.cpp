#include "exact01/solve/branch/tree/search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "exact01/model/evaluate.hpp"
#include "exact01/solve/branch/presolve/presolve.hpp"

namespace exact01::branch {
namespace {

constexpr double first_offer_seconds = 3e-4;
constexpr double offer_per_work = 4;
constexpr double stake_per_offer = 0.25;
constexpr double credit_per_work = 0.15;
constexpr std::size_t levels_between_offers = 4;
constexpr double seconds_per_view_entry = 3e-7;
constexpr double bytes_per_view_entry = 200;

bool is_inequality(const Row& row) {
  return !row.is_equality() && (row.lower || row.upper);
}

/// The variables as they stand in the box, unless one is neither fixed nor a bounded integer.
std::optional<std::vector<Variable>> finite_domains(const Workspace& space) {
  const std::size_t count = space.problem.variable_count();
  for (std::size_t j = 0; j < count; ++j) {
    if (!(space.problem.is_integer(j) ? space.box.is_finite(j) : space.box.is_fixed(j))) {
      return std::nullopt;
    }
  }
  std::vector<Variable> domains;
  domains.reserve(count);
  for (std::size_t j = 0; j < count; ++j) {
    domains.push_back({.integer = space.problem.is_integer(j),
                       .lower = space.box.at(j, End::lower)->exact,
                       .upper = space.box.at(j, End::upper)->exact,
                       .values = space.task.model.variables[j].values});
  }
  return domains;
}

}  // namespace

Search::Search(Task& task) : space_(task) {
  for (const Row& row : task.model.rows) {
    if (row.is_equality()) ++equality_rows_;
    if (is_inequality(row)) has_inequalities_ = true;
  }
  if (task.options.elementary_proof) space_.deducer.keep_to_vipr();
  if (task.cutoff) space_.problem.set_cutoff(*task.cutoff);
  bound_by_box(space_.tree.root());
}

const Value* Search::open_bound() {
  const Node* best = space_.tree.best_open();
  return best != nullptr ? best->bound : nullptr;
}

bool Search::is_finished() {
  space_.adopt_incumbent();
  const Node* best = space_.tree.best_open();
  return best == nullptr || (best->bound != nullptr && space_.problem.excludes(best->bound->exact));
}

void Search::bound_by_box(Node& node) {
  if (!space_.task.optimises()) return;
  space_.deducer.combine({{space_.problem.cutoff_index(), 1}});
  space_.raise_bound(node, space_.deducer.cost_bound());
}

bool Search::close_if_excluded(Node& node) {
  space_.adopt_incumbent();
  if (node.bound == nullptr || !space_.problem.excludes(node.bound->exact)) return false;
  space_.tree.close(node, node.bound_step);
  return true;
}

/// Steps added to the root come before every split in the proof. They only tighten the boxes
/// below, which spoils nothing that was derived there.
void Search::refresh_root() {
  improvements_at_root_ = space_.improvements_adopted;
  Node& root = space_.tree.root();
  space_.tree.enter(root);
  space_.propagator.wake(space_.problem.cutoff_index());
  std::optional<StepId> closing = space_.propagator.run(Reach::integers);
  if (!closing) closing = revisit_root();
  if (closing) space_.tree.close(root, *closing);
}

void Search::visit(Node& node) {
  if (close_if_excluded(node) || !space_.tree.enter(node)) return;
  ++space_.task.statistics["nodes"];
  space_.other_work += 3e-6 + 20e-9 * static_cast<double>(space_.problem.variable_count());
  if (node.parent != nullptr) space_.propagator.wake_since(space_.tree.trail_mark());
  space_.propagator.wake(space_.problem.cutoff_index());
  const std::optional<StepId> closing = space_.propagator.run(Reach::integers);
  note_propagation(node, closing.has_value());
  if (closing) {
    space_.tree.close(node, *closing);
  } else {
    expand(node);
  }
  after_visit(node);
}

void Search::begin_from(const Experience& experience) {
  begun_ = true;
  bound_by_box(space_.tree.root());
  take_over(experience);
}

bool Search::is_worth_staying() {
  const Value* bound = open_bound();
  return bound == nullptr || !space_.task.optimises() || bound->approximate <= space_.outside_bound;
}

bool Search::offers_root_freely(const Task& task) {
  return task.has_leaves() && !task.model.rows.empty() &&
         std::ranges::none_of(task.model.rows, is_inequality);
}

void Search::offer_root(double work) {
  space_.adopt_incumbent();
  if (space_.tree.root().state == Node::State::open && work >= work_before_offers())
    offer_as_leaf(space_.tree.root(), offer_per_work * work);
}

bool Search::step() {
  const Budget& budget = space_.task.budget;
  budget.poll();
  // Leave room to write out the proof when the limit comes.
  if (space_.proof_log.published_bytes() > next_memory_check_) {
    next_memory_check_ = 1.02 * space_.proof_log.published_bytes();
    budget.require_memory(next_memory_check_);
  }
  space_.adopt_incumbent();
  if (!std::exchange(begun_, true)) {
    if (const auto closing = presolve(space_)) {
      space_.tree.close(space_.tree.root(), *closing);
      return false;
    }
    bound_by_box(space_.tree.root());
    begin();
  } else if (improvements_at_root_ != space_.improvements_adopted) {
    refresh_root();
  } else {
    const double before = space_.work();
    Node& node = select();
    visit(node);
    offer_costly_subtree(node, space_.work() - before);
    return true;
  }
  return false;
}

/// Even to state the system for the leaf solver takes time.
double Search::work_before_offers() const {
  const double view_seconds = seconds_per_view_entry * static_cast<double>(equality_rows_ + 4) *
                              static_cast<double>(space_.problem.variable_count());
  return std::max(first_offer_seconds, 20 * view_seconds);
}

/// Adds `work` to the nodes from the root to `last`, and returns the highest one whose offer is
/// due.
Node* Search::charge_path(Node& last, double work) {
  const double first_offer = work_before_offers();
  Node* due = nullptr;
  for (Node* node = &last; node != nullptr && !node->is_stock; node = node->parent) {
    if (node->depth % levels_between_offers != 0 || node->state != Node::State::split) continue;
    node->work += work;
    if (node->work >= std::max(first_offer, node->next_offer)) due = node;
  }
  return due;
}

void Search::offer_costly_subtree(Node& last, double work) {
  if (!space_.task.has_leaves() || equality_rows_ == 0 || is_finished()) return;
  // A leaf sees only the equalities, so among inequalities it seldom closes anything.
  leaf_credit_ += (has_inequalities_ ? 0.1 : 1) * credit_per_work * work;
  Node* due = charge_path(last, work);
  if (due == nullptr) return;
  due->next_offer = growth_between_offers * due->work;
  const double seconds = offer_per_work * due->work;
  // An offer that closes nothing still takes time. At the root of an equality model that is a risk
  // worth taking; elsewhere it has to be earned.
  const double stake = due->parent == nullptr && !has_inequalities_ ? 0 : stake_per_offer * seconds;
  if (stake > leaf_credit_ || !space_.tree.enter(*due)) return;
  const bool taken = offer_as_leaf(*due, seconds);
  leaf_credit_ += due->state == Node::State::closed ? stake : -stake;
  if (!taken) return;
  due->next_offer = HUGE_VAL;
  // It declined a smaller offer, so it took a fair part of this one.
  const double price = seconds / growth_between_offers;
  space_.other_work += price;
  if (due->state == Node::State::closed && 2 * due->work > space_.task.tactics.work_per_order)
    large_leaf_work_ += price + due->work;
  for (Node* above = due->parent; above != nullptr; above = above->parent) above->work += price;
}

std::optional<Search::Leaf> Search::solve_leaf(double seconds,
                                               const std::function<void(const Point&)>& list) {
  Task& task = space_.task;
  const std::optional<std::vector<Variable>> domains = finite_domains(space_);
  if (!domains) return std::nullopt;
  const auto view_entries = static_cast<double>(equality_rows_ * domains->size());
  if (8 * bytes_per_view_entry * view_entries > static_cast<double>(task.budget.memory_limit())) {
    return std::nullopt;
  }
  std::optional<EqualityView> view = equality_view(task.model, *domains);
  if (!view) return std::nullopt;
  if (!task.optimises()) view->system.cost.clear();
  Query query{.count = task.options.count};
  if (list) query.list = [&](const Assignment& x) { list(view->point(x)); };

  std::optional<SolvedLeaf> solved = task.leaves(*view, query, seconds, task.budget.silent());
  if (!solved) return std::nullopt;
  ++task.statistics["leaves"];
  Leaf leaf{.count = solved->findings.count, .step = std::move(solved->step)};
  if (solved->findings.best) leaf.best = view->point(*solved->findings.best);
  return leaf;
}

bool Search::offer_as_leaf(Node& node, double seconds) {
  std::optional<Leaf> leaf = solve_leaf(seconds, nullptr);
  if (!leaf) return false;
  Task& task = space_.task;
  // The leaf solver ignores inequalities, so its best point may fail and hide a feasible one.
  if (leaf->best && !task.incumbent.offer(*leaf->best)) {
    if (!task.optimises()) return true;
    const Rational objective = objective_value(task.model, *leaf->best);
    if (!space_.problem.excludes(cost_of_objective(task.model, objective))) return true;
  }
  space_.tree.close(node, space_.deducer.close_by_search(std::move(leaf->step)));
  return true;
}

}  // namespace exact01::branch
