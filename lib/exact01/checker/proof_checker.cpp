// Each thread takes the next piece of the proof, parses it, and checks all its steps. To get from
// its last piece to this one it follows the Route across the pieces between, which other threads
// check. Threads pass each other only steps, never a bound or a cut that they have derived.
//
// So if all steps before some step are valid, its thread checks it in the very node in which a
// single thread would. The failure with the lowest number is therefore the one that a single thread
// would meet, and without any failure every step is valid.

#include "exact01/checker/proof_checker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <limits>
#include <mutex>
#include <optional>
#include <set>
#include <utility>

#include "exact01/checker/rejection.hpp"
#include "exact01/checker/route.hpp"
#include "exact01/runtime/parallel.hpp"

namespace exact01::checker {
namespace {

/// Each thread's Node has a copy of the rows. Those copies get a quarter of the memory at most.
std::size_t threads_that_fit(const Model& model, const Budget& budget) {
  constexpr std::size_t bytes_per_term = 64;
  std::size_t terms = 1 + 8 * (model.variables.size() + model.rows.size());
  for (const Row& row : model.rows) terms += row.terms.size();
  return std::min<std::size_t>(budget.threads(),
                               budget.memory_limit() / 4 / bytes_per_term / terms);
}

class ProofChecker {
 public:
  ProofChecker(const Problem& problem, const ProofPieces& pieces, Shard shard, const Budget& budget,
               const StepSink& sink, Verification& result)
      : problem_(problem),
        pieces_(pieces),
        shard_(shard),
        budget_(budget),
        sink_(sink),
        result_(result),
        routes_(std::max<std::size_t>(
            1, std::min(pieces.most, threads_that_fit(problem.model, budget)))) {}

  Integer check() {
    run_on_threads(static_cast<unsigned>(routes_.size()), [this](unsigned thread) {
      try {
        work(thread);
      } catch (...) {
        abandon();
        throw;
      }
    });
    result_.steps = std::min<std::size_t>(placed_steps_, failed_step_);
    try {
      if (failure_) std::rethrow_exception(failure_);
    } catch (const Rejection& rejection) {
      throw Rejection(rejection.reason(),
                      fmt::format("step {}: {}", result_.steps + 1, rejection.what()));
    }
    if (!closed_) throw Rejection(Reason::incomplete, "the proof ends with a node open");
    return count_;
  }

 private:
  static constexpr std::size_t no_step = std::numeric_limits<std::size_t>::max();

  /// A piece with its place in the proof.
  struct Task {
    std::span<const Step> steps;
    std::size_t first = 0;  ///< The number of its first step, from 0.
    Route approach;         ///< From the end of this thread's last piece, or from the root.
  };

  void work(unsigned thread) {
    std::optional<StepChecker> checker;
    Proof storage;
    std::size_t first = 0;
    while (const std::optional<Task> task = next_task(thread, storage)) {
      std::size_t number = first = task->first;
      try {
        if (!checker) checker.emplace(problem_, budget_, [&] { return begin_replay(first); });
        for (const Route::Leg& leg : task->approach.legs()) {
          if ((number = leg.number) >= failed_step_) return;
          leg.step ? checker->check(*leg.step) : checker->skip_node();
        }
        for (number = first; number < first + task->steps.size(); ++number) {
          if (number >= failed_step_) return;
          checker->check(task->steps[number - first]);
        }
      } catch (...) {
        return fail(number, std::current_exception());
      }
      const std::lock_guard lock(mutex_);
      // Any later step is then rejected by its own thread.
      if (!checker->is_open()) closed_ = true;
      unfinished_.erase(first);
      changed_.notify_all();
    }
    const std::lock_guard lock(mutex_);
    if (checker) count_ += checker->count();
  }

  /// Returns nothing at the end of the proof or after a failure. A piece that was taken is always
  /// parsed, so that no malformed one goes unnoticed.
  std::optional<Task> next_task(unsigned thread, Proof& storage) {
    std::unique_lock reading(reading_mutex_);
    if (!may_read_ || failed_step_ != no_step) return std::nullopt;
    may_read_ = false;  // It stays so if `next` throws.
    const std::optional<ProofPiece> piece = pieces_.next();
    if (!piece) return std::nullopt;
    may_read_ = true;
    const std::size_t turn = taken_pieces_++;
    reading.unlock();

    storage.clear();
    const std::span<const Step> steps = piece->steps(storage);
    const Route across = routes_.size() > 1 ? Route(steps) : Route();

    // The pieces are placed one at a time and in order. Nothing else touches the routes.
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return placed_pieces_ == turn || failed_step_ != no_step; });
    if (failed_step_ != no_step) return std::nullopt;
    const std::size_t first = placed_steps_;
    lock.unlock();
    for (std::size_t other = 0; other < routes_.size(); ++other) {
      if (other != thread) routes_[other].append(across, first);
    }
    Task task{steps, first, std::exchange(routes_[thread], {})};
    if (sink_) std::for_each(steps.begin(), steps.end(), std::cref(sink_));
    if (turn > 0) budget_.report({"verify", piece->fraction});
    lock.lock();
    unfinished_.insert(first);
    placed_steps_ += steps.size();
    ++placed_pieces_;
    changed_.notify_all();
    return task;
  }

  /// A replay has threads and memory of its own, so it waits until all earlier steps have passed.
  /// That also gives each replay the same number on every machine.
  Shard begin_replay(std::size_t first) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return *unfinished_.begin() == first || failed_step_ <= first; });
    // This is never reported, because of the earlier failure.
    if (failed_step_ <= first) throw InternalFault("a replay follows a failed step");
    // Turning the shards by one for each replay spreads the searches that have a single unit.
    return {(shard_.index - 1 + result_.replays++) % shard_.of + 1, shard_.of};
  }

  /// Threads that are at earlier steps go on, and may yet find an earlier failure.
  void fail(std::size_t number, const std::exception_ptr& failure) {
    const std::lock_guard lock(mutex_);
    if (number >= failed_step_) return;
    failed_step_ = number;
    failure_ = failure;
    changed_.notify_all();
  }

  /// A piece could not be read. Every thread stops, and the caller throws.
  void abandon() {
    const std::lock_guard lock(mutex_);
    const std::size_t passed = unfinished_.empty() ? placed_steps_ : *unfinished_.begin();
    result_.steps = std::min<std::size_t>(passed, failed_step_);
    failed_step_ = result_.steps;
    changed_.notify_all();
  }

  const Problem& problem_;
  const ProofPieces& pieces_;
  Shard shard_;
  const Budget& budget_;
  const StepSink& sink_;
  Verification& result_;
  /// For each thread, the way across the pieces that were placed since its last one.
  std::vector<Route> routes_;

  std::mutex reading_mutex_;
  std::size_t taken_pieces_ = 0;
  bool may_read_ = true;

  std::mutex mutex_;  ///< Guards `result_` and all below.
  std::condition_variable changed_;
  std::size_t placed_pieces_ = 0;
  std::size_t placed_steps_ = 0;
  std::set<std::size_t> unfinished_;  ///< The first steps of placed pieces that have not passed.
  std::atomic<std::size_t> failed_step_ = no_step;  ///< May be read without the mutex.
  std::exception_ptr failure_;
  bool closed_ = false;
  Integer count_;
};

}  // namespace

Integer check_proof(const Problem& problem, const ProofPieces& pieces, Shard shard,
                    const Budget& budget, const StepSink& sink, Verification& result) {
  return ProofChecker(problem, pieces, shard, budget, sink, result).check();
}

}  // namespace exact01::checker
