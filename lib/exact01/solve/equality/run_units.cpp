#include "exact01/solve/equality/run_units.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <future>
#include <optional>
#include <utility>
#include <vector>

#include "exact01/runtime/parallel.hpp"
#include "exact01/solve/equality/incomplete_search.hpp"
#include "exact01/solve/equality/ordered_listing.hpp"

namespace exact01 {
namespace {

UnitQueue::Schedule schedule_for(const UnitSearch& search, const Query& query, bool wants_any,
                                 const UnitPolicy& policy) {
  const IncompleteSearch* incomplete = as_incomplete(search);
  return {.end = incomplete != nullptr ? incomplete->units_worth_running() : search.unit_count(),
          .wants_any = wants_any,
          .scattered = !query.list && (!wants_any || policy.is_sequel)};
}

/// An incomplete search ends when it is lucky, so no part of it is known to be done.
Progress progress_report(const UnitSearch& search, const SearchProgress& now, double fraction) {
  if (now.findings.best) return {search.name(), fraction, "a solution is known"};
  if (as_incomplete(search) == nullptr) return {search.name(), fraction, ""};
  return {search.name(), std::nullopt,
          fmt::format("looking for a first solution; {} beams have missed",
                      std::count(now.done.begin(), now.done.end(), true))};
}

/// Nothing if an extra thread does not fit in memory: the others then do its part.
std::unique_ptr<UnitSearch::Worker> worker_if_room(const UnitSearch& search, unsigned thread,
                                                   const Budget& budget) {
  try {
    return search.worker(budget);
  } catch (const Stopped& stop) {
    if (thread == 0 || stop.cause() != StopCause::memory_limit) throw;
    return nullptr;
  }
}

void work_through(UnitSearch::Worker& worker, UnitQueue& queue, Query query,
                  std::optional<OrderedListing>& listing, const Budget& budget) {
  std::vector<Assignment> held;
  while (const std::optional<std::size_t> unit = queue.claim()) {
    Findings found;
    try {
      if (listing) query.list = [&](const Assignment& x) { listing->add(*unit, x, held); };
      budget.poll();
      worker.run(*unit, query, found, budget);
      if (listing) listing->finish(*unit, held);
      queue.finish(*unit, found);
    } catch (const OrderedListing::Cancelled&) {
      return;
    } catch (...) {
      queue.abandon(*unit, found);
      if (listing) listing->cancel();
      throw;
    }
  }
}

void work_locally(const UnitSearch& search, UnitQueue& queue, const Query& query,
                  const Budget& budget) {
  std::optional<OrderedListing> listing;
  if (query.list) listing.emplace(query.list, search.unit_count());
  // Workers are made one by one, so that each sees the memory that the others have taken.
  std::vector<std::unique_ptr<UnitSearch::Worker>> workers;
  for (unsigned thread = 0; thread < budget.threads() && thread < search.unit_count(); ++thread) {
    auto worker = worker_if_room(search, thread, budget);
    if (!worker) break;
    workers.push_back(std::move(worker));
  }
  const Budget quiet = budget.silent();
  run_on_threads(static_cast<unsigned>(workers.size()), [&](unsigned thread) {
    work_through(*workers[thread], queue, query, listing, quiet);
  });
}

/// Runs `part` of the search, and stops the other part if it fails.
void run_or_abandon(UnitQueue& queue, const std::function<void()>& part) {
  try {
    part();
  } catch (...) {
    queue.abandon();
    throw;
  }
}

}  // namespace

void run_units(const UnitSearch& search, const EqualitySystem& system, const Query& query,
               SearchProgress& progress, const UnitPolicy& policy, const Budget& budget) {
  const bool wants_any = query.wants_any(system);
  progress.done.resize(search.unit_count());
  const bool is_complete = as_incomplete(search) == nullptr;
  if (wants_any && is_complete) {
    progress.offer({.best = search.known_solution()}, SearchProgress::probe_rank);
    progress.probed = true;
  }

  UnitQueue queue(progress, policy.shard, schedule_for(search, query, wants_any, policy),
                  [&](const SearchProgress& now, double fraction) {
                    if (is_complete || !now.findings.best) {
                      budget.report(progress_report(search, now, fraction));
                    }
                    if (policy.on_change) policy.on_change(now);
                  });
  if (queue.drained()) return;

  std::future<void> delegated;
  if (policy.delegate) {
    delegated = std::async(std::launch::async,
                           [&] { run_or_abandon(queue, [&] { policy.delegate(queue); }); });
  }
  run_or_abandon(queue, [&] { work_locally(search, queue, query, budget); });
  if (delegated.valid()) delegated.get();
}

const UnitSearch* run_units(const UnitSearch& search, const EqualitySystem& system,
                            const Query& query, Findings& findings, const Budget& budget) {
  SearchProgress progress;
  try {
    run_units(search, system, query, progress, {}, budget);
  } catch (...) {
    findings = std::move(progress.findings);
    throw;
  }
  findings = std::move(progress.findings);
  const IncompleteSearch* incomplete = as_incomplete(search);
  if (incomplete == nullptr || findings.best) return &search;
  return run_units(incomplete->sequel(budget), system, query, findings, budget);
}

}  // namespace exact01
