#include "exact01/solve/branch/subtrees/worker.hpp"

#include <algorithm>
#include <utility>

#include "exact01/solve/branch/subtrees/harvest.hpp"
#include "exact01/solve/branch/subtrees/node_state.hpp"
#include "exact01/solve/branch/subtrees/root_state.hpp"
#include "exact01/solve/branch/tree/count_search.hpp"
#include "exact01/solve/branch/tree/level_search.hpp"
#include "exact01/solve/branch/tree/lp_search.hpp"

namespace exact01::branch {
namespace {

/// A plunge that is broken off finds no point, so it may take this many times the order's work.
constexpr double overrun_for_plunge = 10;
/// Where nodes are slow, it may take this many of them.
constexpr std::size_t visits_for_plunge = 300;

std::unique_ptr<Search> search_of_kind(SearchKind kind, Task& task) {
  require_well_formed(task.enumerates() == (kind == SearchKind::counting));
  if (kind == SearchKind::counting) return std::make_unique<CountSearch>(task);
  if (kind == SearchKind::by_levels) return std::make_unique<LevelSearch>(task);
  return std::make_unique<LpSearch>(task);
}

Task task_of_worker(const Task& task, const Budget& budget) {
  Task own{task.given,     task.model, task.options, task.leaves,
           task.lp_solver, budget,     task.tactics, task.expansion};
  // A restart would give up subtrees that are not the worker's own.
  own.tactics.off.set(static_cast<std::size_t>(Technique::restarts));
  return own;
}

}  // namespace

Report report_of_top(Search& search, Reductions reductions) {
  Workspace& space = search.space();
  const bool is_finished = search.is_finished();
  Report report{.author = top_author,
                .work = space.work(),
                .statistics = space.task.statistics,
                .point = space.task.incumbent.point(),
                .ray = space.task.ray};
  if (space.task.is_settled_by_point()) return report;
  space.tree.enter(space.tree.root());
  harvest(space, space.tree.root(), whole_tree, true, report,
          is_finished ? std::vector<StepId>() : steps_behind_root(space))
      .count = search.count();
  report.root = is_finished ? RootState{.kind = search.kind()} : root_state_of(search);
  report.root->reductions = std::move(reductions);
  return report;
}

Worker::Worker(const Task& task, const RootState& root)
    : budget_(task.budget.silent().with_threads(1)),
      task_(task_of_worker(task, budget_)),
      search_(search_of_kind(root.kind, task_)) {
  begin_from(root, *search_);
  search_->clear_tree();
}

void Worker::reporting(const Order& order, Report& report, const std::function<void()>& work) {
  Workspace& space = search_->space();
  if (order.point) task_.incumbent.offer(*order.point);
  if (order.ray && !task_.ray) search_->adopt_ray(*order.ray);
  space.outside_bound = order.outside_bound;
  space.may_learn = order.may_learn;
  work_at_order_ = space.work();
  const std::size_t improvements = task_.incumbent.improvements();
  // Pieces rest on the cutoff, so a better point must never come later than they do.
  const auto finish = [&] {
    report.author = order.author;
    report.work = space.work() - work_at_order_;
    report.statistics = std::exchange(task_.statistics, {});
    if (task_.incumbent.improvements() != improvements) report.point = task_.incumbent.point();
    if (!order.ray) report.ray = task_.ray;
  };
  try {
    work();
  } catch (const Stopped&) {
    finish();
    throw;
  }
  finish();
}

void Worker::carry_out(const Order& order, Report& report) {
  reporting(order, report, [&] {
    Workspace& space = search_->space();
    for (std::size_t k = 0; k < order.subtrees.size(); ++k) {
      search_subtree(order, k, report);
      if (task_.is_settled_by_point() || space.tree.root().state == Node::State::closed ||
          space.work() - work_at_order_ >= order.work) {
        break;
      }
    }
  });
}

void Worker::offer_root(double work, unsigned threads, const Order& order, Report& report) {
  reporting(order, report, [&] {
    const Node& root = search_->space().tree.root();
    budget_ = budget_.with_threads(threads);
    search_->offer_root(work);
    budget_ = budget_.with_threads(1);
    if (root.state == Node::State::closed) take_piece(root, whole_tree, order, report);
  });
}

bool Worker::is_time_to_report(const Order& order) const {
  if (visits_ == 0) return false;
  const double work = search_->space().work() - work_at_order_;
  if (work >= order.longest_work) return true;
  if (!search_->is_plunging()) return work >= order.work || !search_->is_worth_staying();
  return work >= overrun_for_plunge * order.work && visits_ >= visits_for_plunge;
}

void Worker::search_subtree(const Order& order, std::size_t k, Report& report) {
  Workspace& space = search_->space();
  const Node& root = space.tree.root();
  if (root.state == Node::State::closed) return take_piece(root, whole_tree, order, report);
  const OpenSubtree& subtree = order.subtrees[k];
  const Node& top = graft(subtree, space);
  ++task_.statistics["subtrees"];
  for (visits_ = 0;
       !task_.is_settled_by_point() && !search_->is_finished() && !is_time_to_report(order);) {
    if (search_->step()) ++visits_;
  }
  if (task_.is_settled_by_point()) return;
  if (root.state == Node::State::closed) return take_piece(root, whole_tree, order, report);
  if (subtree.bound && space.problem.excludes(*subtree.bound)) {
    // The piece that left it open has the step that closes it now.
    return search_->clear_tree();
  }
  // Bounds may have crossed on the way down to it.
  take_piece(top.parent->state == Node::State::closed ? *top.parent : top, order.ids[k], order,
             report);
}

void Worker::take_piece(const Node& top, SubtreeId id, const Order& order, Report& report) {
  harvest(search_->space(), top, id, order.wants_proof, report).count = search_->count();
  search_->clear_tree();
}

}  // namespace exact01::branch
