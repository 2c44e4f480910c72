#include "exact01/solve/branch/branch.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "exact01/checker/rejection.hpp"
#include "exact01/solve/branch/progress.hpp"
#include "exact01/solve/branch/reductions/reductions.hpp"
#include "exact01/solve/branch/searched_model.hpp"
#include "exact01/solve/branch/subtrees/crew.hpp"
#include "exact01/solve/branch/subtrees/top_watch.hpp"

namespace exact01 {
namespace {

constexpr double seconds_between_progress = 0.05;
/// A model that is settled sooner keeps a proof that assumes nothing.
constexpr double work_before_reductions = 3e-3;
/// Above this, the first LP alone is too dear to be solved twice.
constexpr std::size_t entries_before_reductions = 30'000;
/// The memory of a proof as steps, for each byte that it has packed.
constexpr double unpacked_per_packed_byte = 12;

/// Its checksums hold, so it has been forged, unless the fault is ours.
[[noreturn]] void refuse_malformed(const std::optional<std::filesystem::path>& source) {
  if (!source) throw InternalFault("a subtree was passed on in a broken state");
  throw InputError(source->string(), "its reports do not fit together, so it is damaged");
}

}  // namespace

/// A Driver searches the top of the tree. If that does not end it, a Coordinator takes over.
class BranchAndCut::State {
 public:
  State(const Model& model, SolveOptions options, LeafSolver leaves, Budget budget,
        branch::LpSolverFactory lp_solver, branch::Tactics tactics, Spread spread)
      : options_(std::move(options)),
        leaves_(std::move(leaves)),
        budget_(std::move(budget)),
        lp_solver_(std::move(lp_solver)),
        spread_(std::move(spread)),
        given_{model, model, options_, leaves_, lp_solver_, budget_, tactics},
        task_(std::make_unique<branch::Task>(given_)) {
    // A short proof is unpacked, which must take a small part of a low memory limit.
    std::size_t& longest = spread_.spooling.longest_short_proof;
    longest = std::min(longest, budget_.memory_limit() / 100);
    if (!options_.list || model.logic.empty()) return;
    options_.list = [list = std::move(options_.list), &model](Point point) {
      point.resize(model.variables.size());
      list(point);
    };
  }

  bool run(double seconds) {
    Result& result = outcome_.result;
    try {
      return result.stop || search_until(budget_.elapsed_seconds() + seconds);
    } catch (const Stopped& stopped) {
      result.stop = stopped.cause();
      result.cause = stopped.what();
    } catch (const std::bad_alloc&) {
      result.stop = StopCause::memory_limit;
      result.cause = "the system has no more memory";
    } catch (const branch::Malformed&) {
      refuse_malformed(source_);
    }
    // A shard's top must not depend on the runs before it.
    if (coordinator_ && !coordinator_->root() && !spread_.shard && task_->incumbent.point()) {
      coordinator_->book({.author = branch::top_author, .point = task_->incumbent.point()});
      coordinator_->save();
    }
    return true;
  }

  void write_part(const std::filesystem::path& path) {
    const Result& result = outcome_.result;
    if (!coordinator_ || !coordinator_->is_done())
      throw Stopped(result.stop.value_or(StopCause::beyond_method), result.cause);
    coordinator_->journal().write_part(path);
  }

  void take_part(const std::filesystem::path& path) {
    prepare();
    if (!coordinator_) coordinator_.emplace(given_, spread_);
    coordinator_->book_part(path,
                            branch::read_tree_header(path, SearchRecord::Kind::shard).value());
    source_ = path;
    take_reductions();
  }

  BranchOutcome conclude() {
    Result& result = outcome_.result;
    branch::Task& task = standing();
    const Model& model = task.given;
    result.solution = task.incumbent.point();
    if (result.solution && model.objective) {
      result.objective = branch::objective_of_cost(model, task.incumbent.cost());
    }
    if (task.is_settled_by_point()) {
      result.ray = task.ray;
      if (result.ray) result.ray->resize(model.variables.size());
      decide(result.ray ? Status::unbounded : Status::feasible);
    } else if (driver_ ? driver_->is_done() : coordinator_ && coordinator_->is_done()) {
      conclude_finished();
    } else if (const std::optional<Rational> bound = proved_bound()) {
      result.bound = branch::objective_of_cost(model, *bound);
      take_proof(bound);
    }
    outcome_.statistics = std::move(task.statistics);
    return std::move(outcome_);
  }

 private:
  /// With the best point, the ray and the statistics.
  branch::Task& standing() { return coordinator_ && !driver_ ? coordinator_->task() : *task_; }

  std::optional<Rational> proved_bound() {
    if (driver_) return driver_->proved_bound();
    return coordinator_ ? coordinator_->proved_bound() : std::nullopt;
  }

  void prepare() {
    if (searched_) return;
    searched_.emplace(given_.given, budget_);
    start_again();
    if (spread_.is_recorded()) coordinator_.emplace(given_, spread_);
    if (source_) take_reductions();
    if (coordinator_ && coordinator_->task().incumbent.point())
      task_->incumbent.offer(*coordinator_->task().incumbent.point());
    if (!options_.start || options_.start->size() != given_.given.variables.size()) return;
    if (task_->incumbent.offer(*options_.start) && coordinator_ && coordinator_->root())
      coordinator_->book({.author = branch::top_author, .point = options_.start});
  }

  /// Those of the top that another run has reported, if there is one.
  void take_reductions() {
    if (!coordinator_->root() || std::exchange(has_sought_reductions_, true)) return;
    try {
      searched_->reduce(coordinator_->root()->reductions, budget_);
    } catch (const checker::Rejection& rejection) {
      throw InputError(source_->string(), rejection.what());
    } catch (...) {
      // Its proof speaks of a model that we do not have.
      coordinator_.reset();
      throw;
    }
    start_again();
  }

  bool search_until(double deadline) {
    prepare();
    const bool has_top = coordinator_ && (coordinator_->root() || coordinator_->is_done());
    if (!has_top && !search_top(deadline)) return false;
    if (driver_ || !coordinator_ || coordinator_->is_done()) return true;
    if (!crew_) crew_.emplace(*task_, *coordinator_, spread_.ranks);
    crew_->run([&] {
      require_room_for_proof();
      return should_pause(deadline);
    });
    return coordinator_->is_done() || has_sufficient_bound();
  }

  /// Returns false if the deadline has come first.
  bool search_top(double deadline) {
    for (;;) {
      if (!driver_) {
        if (task_->is_settled_by_point() && !coordinator_) return true;
        driver_ = std::make_unique<branch::Driver>(*task_);
        if (spread_.shard) driver_->prefer_shallow_nodes();
      }
      if (driver_->is_done()) {
        if (coordinator_) hand_over();
        return true;
      }
      if (should_pause(deadline)) return has_sufficient_bound();
      const bool is_slow =
          task_->tactics.eager ||
          driver_->work() > std::min(work_before_reductions, task_->tactics.work_for_top) ||
          driver_->leader().space().problem.entry_count() > entries_before_reductions;
      if (is_slow && !std::exchange(has_sought_reductions_, true)) {
        reduce();
      } else if (has_sought_reductions_ && top_watch_.is_over(*driver_, spread_)) {
        hand_over();
        return true;
      } else {
        driver_->step();
      }
    }
  }

  void hand_over() {
    if (!coordinator_) coordinator_.emplace(given_, spread_);
    // Reporting spends the top's proof, so it must be gone even if that fails.
    const std::unique_ptr<branch::Driver> top = std::move(driver_);
    coordinator_->book(branch::report_of_top(top->leader(), searched_->reductions()));
    coordinator_->save();
  }

  /// Starts again on a reduced model, if there is one, and keeps the best point.
  void reduce() {
    searched_->reduce(branch::find_reductions(*task_), budget_);
    if (!searched_->reductions().empty()) start_again();
  }

  void start_again() {
    auto task = std::make_unique<branch::Task>(
        branch::Task{given_.given, searched_->model(), options_, leaves_, lp_solver_, budget_,
                     given_.tactics, searched_->expansion()});
    if (task_->incumbent.point()) task->incumbent.offer(*task_->incumbent.point());
    task->statistics = task_->statistics;
    driver_.reset();
    task_ = std::move(task);
  }

  bool has_sufficient_bound() {
    if (!options_.sufficient_bound || given_.enumerates()) return false;
    const std::optional<Rational> bound = proved_bound();
    if (!bound || *bound < branch::cost_of_objective(given_.given, *options_.sufficient_bound))
      return false;
    outcome_.result.cause = "the bound that was asked for is proved";
    return true;
  }

  /// Reports progress too.
  bool should_pause(double deadline) {
    const double now = budget_.elapsed_seconds();
    if (now >= next_progress_) {
      next_progress_ = now + seconds_between_progress;
      budget_.report(branch::progress_of(standing(), proved_bound()));
    }
    return has_sufficient_bound() || now >= deadline;
  }

  [[nodiscard]] bool unpacks_proof() const {
    const Spooling& spooling = spread_.spooling;
    return !coordinator_->journal().is_long() || (spooling.is_wanted && !spooling.folder);
  }

  /// Leaves room to unpack the proof when the limit comes.
  void require_room_for_proof() {
    const double bytes =
        unpacked_per_packed_byte * static_cast<double>(coordinator_->journal().proof_size());
    if (!unpacks_proof() || spread_.shard || bytes <= next_memory_check_) return;
    next_memory_check_ = 1.02 * bytes;
    budget_.require_memory(next_memory_check_);
  }

  void conclude_finished() {
    Result& result = outcome_.result;
    if (!result.solution) {
      decide(Status::infeasible);
    } else {
      decide(result.objective ? Status::optimal : Status::feasible);
    }
    if (options_.count) result.count = driver_ ? driver_->leader().count() : coordinator_->count();
    if (result.status == Status::feasible && !result.count) return;
    std::optional<Rational> cutoff;
    if (result.objective && !result.count) cutoff = standing().incumbent.cost();
    take_proof(cutoff);
  }

  void take_proof(const std::optional<Rational>& cutoff) {
    outcome_.reductions = searched_->reductions();
    if (driver_) {
      outcome_.proof = driver_->leader().space().tree.proof(cutoff, searched_->first_cut());
      return;
    }
    crew_.reset();
    StepStream steps = [assemble = coordinator_->proof(searched_->first_cut(), cutoff),
                        source = source_](const StepSink& sink) {
      try {
        assemble(sink);
      } catch (const branch::Malformed&) {
        refuse_malformed(source);
      }
    };
    if (unpacks_proof()) return steps([this](const Step& step) { outcome_.proof.push_back(step); });
    outcome_.long_proof = {spread_.spooling.is_wanted ? std::move(steps) : nullptr,
                           options_.count || standing().statistics.contains("leaves")};
  }

  void decide(Status status) {
    outcome_.result.status = status;
    outcome_.result.stop.reset();
    outcome_.result.cause.clear();
  }

  SolveOptions options_;
  LeafSolver leaves_;
  Budget budget_;
  branch::LpSolverFactory lp_solver_;
  Spread spread_;
  std::optional<std::filesystem::path> source_ = spread_.checkpoint;  // Of reports from other runs.
  branch::Task given_;                                                // Never searched.
  std::optional<branch::SearchedModel> searched_;
  bool has_sought_reductions_ = false;
  std::unique_ptr<branch::Task> task_;
  std::unique_ptr<branch::Driver> driver_;
  branch::TopWatch top_watch_;
  std::optional<branch::Coordinator> coordinator_;
  std::optional<branch::Crew> crew_;
  double next_progress_ = 0;
  double next_memory_check_ = 1e6;
  BranchOutcome outcome_;
};

BranchAndCut::BranchAndCut(const Model& model, SolveOptions options, LeafSolver leaves,
                           Budget budget, branch::LpSolverFactory lp_solver,
                           branch::Tactics tactics, Spread spread)
    : state_(std::make_unique<State>(model, std::move(options), std::move(leaves),
                                     std::move(budget), std::move(lp_solver), tactics,
                                     std::move(spread))) {}

BranchAndCut::~BranchAndCut() = default;

bool BranchAndCut::run(double seconds) {
  return state_->run(seconds);
}

void BranchAndCut::write_part(const std::filesystem::path& path) {
  state_->write_part(path);
}

void BranchAndCut::take_part(const std::filesystem::path& path) {
  state_->take_part(path);
}

BranchOutcome BranchAndCut::conclude() {
  return state_->conclude();
}

}  // namespace exact01
