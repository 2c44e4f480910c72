#include "exact01/solve/branch/branch.hpp"

#include <fmt/core.h>

#include <new>
#include <optional>
#include <utility>

#include "exact01/number/number_text.hpp"
#include "exact01/solve/branch/tree/count_search.hpp"
#include "exact01/solve/branch/tree/level_search.hpp"
#include "exact01/solve/branch/tree/lp_search.hpp"

namespace exact01::branch {
namespace {

constexpr double seconds_between_progress = 0.05;

/// Runs the searches that suit the task in turns, and reports on the one that got furthest.
class Driver {
 public:
  explicit Driver(Task& task) : task_(task) {}

  BranchOutcome run() {
    try {
      search();
    } catch (const Stopped& stopped) {
      outcome_.result.stop = stopped.cause();
      outcome_.result.cause = stopped.what();
    } catch (const std::bad_alloc&) {
      outcome_.result.stop = StopCause::memory_limit;
      outcome_.result.cause = "the system has no more memory";
    }
    conclude();
    outcome_.statistics = std::move(task_.statistics);
    return std::move(outcome_);
  }

 private:
  void search() {
    if (task_.options.start) task_.incumbent.offer(*task_.options.start);
    if (any_point_settles()) return;
    if (task_.enumerates()) {
      main_ = &counting_.emplace(task_);
    } else {
      main_ = &by_relaxation_.emplace(task_);
    }
    main_->step();
    const bool has_levels = LevelSearch::suits(main_->space());
    while (!any_point_settles() && !leader().is_finished()) {
      if (has_sufficient_bound()) {
        outcome_.result.cause = "the bound that was asked for is proved";
        return;
      }
      if (has_levels && !by_levels_) by_levels_.emplace(task_);
      const bool levels_turn = by_levels_ && by_levels_->has_turn(main_->space().work);
      (levels_turn ? *by_levels_ : *main_).step();
      report_progress();
    }
  }

  [[nodiscard]] bool any_point_settles() const {
    return task_.incumbent.point() && !task_.optimises() && !task_.enumerates();
  }

  /// The search that has finished, or else has the better bound.
  Search& leader() {
    if (!by_levels_ || main_->is_finished()) return *main_;
    if (by_levels_->is_finished()) return *by_levels_;
    const Value* main_bound = main_->open_bound();
    const Value* level_bound = by_levels_->open_bound();
    const bool levels_lead =
        level_bound != nullptr && (main_bound == nullptr || is_less(main_bound, level_bound));
    return levels_lead ? *by_levels_ : *main_;
  }

  /// A cost that no point is below, while the search is unfinished.
  std::optional<Rational> proved_bound() {
    const Value* bound = task_.optimises() ? leader().open_bound() : nullptr;
    if (bound == nullptr) return std::nullopt;
    if (task_.incumbent.point() && task_.incumbent.cost() < bound->exact) {
      return task_.incumbent.cost();
    }
    return bound->exact;
  }

  bool has_sufficient_bound() {
    if (!task_.options.sufficient_bound || task_.enumerates()) return false;
    const std::optional<Rational> bound = proved_bound();
    return bound && *bound >= cost_of_objective(task_.model, *task_.options.sufficient_bound);
  }

  void report_progress() {
    const double now = task_.budget.elapsed_seconds();
    if (now < next_progress_) return;
    next_progress_ = now + seconds_between_progress;
    const auto text = [this](const Rational& cost) {
      return to_rounded_text(objective_of_cost(task_.model, cost), 10);
    };
    std::string detail = fmt::format("{} nodes", task_.statistics["nodes"]);
    if (task_.optimises() && task_.incumbent.point()) {
      detail += ", best " + text(task_.incumbent.cost());
    }
    if (const auto bound = proved_bound()) detail += ", bound " + text(*bound);
    task_.budget.report({"branch", std::nullopt, std::move(detail)});
  }

  void conclude() {
    Result& result = outcome_.result;
    result.solution = task_.incumbent.point();
    if (result.solution && task_.model.objective) {
      result.objective = objective_of_cost(task_.model, task_.incumbent.cost());
    }
    if (any_point_settles()) {
      result.ray = task_.ray;
      decide(task_.ray ? Status::unbounded : Status::feasible);
    } else if (main_ != nullptr && leader().is_finished()) {
      conclude_finished();
    } else if (const auto bound = main_ != nullptr ? proved_bound() : std::nullopt) {
      result.bound = objective_of_cost(task_.model, *bound);
      outcome_.proof = leader().space().tree.proof(bound);
    }
  }

  void conclude_finished() {
    Result& result = outcome_.result;
    if (!result.solution) {
      decide(Status::infeasible);
    } else {
      decide(result.objective ? Status::optimal : Status::feasible);
    }
    if (task_.options.count) result.count = counting_->count();
    if (result.status == Status::feasible && !result.count) return;
    std::optional<Rational> cutoff;
    if (result.objective && !result.count) cutoff = task_.incumbent.cost();
    outcome_.proof = leader().space().tree.proof(cutoff);
  }

  void decide(Status status) {
    outcome_.result.status = status;
    outcome_.result.stop.reset();
    outcome_.result.cause.clear();
  }

  Task& task_;
  std::optional<LpSearch> by_relaxation_;
  std::optional<LevelSearch> by_levels_;
  std::optional<CountSearch> counting_;
  Search* main_ = nullptr;
  double next_progress_ = 0;
  BranchOutcome outcome_;
};

}  // namespace
}  // namespace exact01::branch

namespace exact01 {

BranchOutcome branch_and_bound(const Model& model, const SolveOptions& options,
                               const LeafSolver& leaves, const Budget& budget,
                               const branch::LpSolverFactory& lp_solver) {
  branch::Task task{model, options, leaves, lp_solver, budget};
  return branch::Driver(task).run();
}

}  // namespace exact01
