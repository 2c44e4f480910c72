#pragma once

#include <functional>

#include "exact01/solve/equality/search.hpp"
#include "exact01/solve/equality/search_progress.hpp"
#include "exact01/solve/equality/unit_queue.hpp"

namespace exact01 {

/// How a search reaches beyond this process. A query that lists solutions allows none of it.
struct UnitPolicy {
  Shard shard;
  /// Whether an IncompleteSearch has missed. This one is then likely to run to its end, so its
  /// units are taken as those of a count are, and not the most promising first.
  bool is_sequel = false;
  /// Sees the progress each time it has grown, from one thread at a time.
  std::function<void(const SearchProgress&)> on_change;
  /// Runs on a thread of its own beside the workers, and may have units done elsewhere. It must
  /// finish all that it claims, or throw.
  std::function<void(UnitQueue&)> delegate;
};

/// Runs what `progress` still needs of the policy's shard, on the budget's threads. The findings,
/// and the order in which solutions are listed, are those of running the units one after another.
/// Throws Stopped, leaving the progress fit to resume from. It runs no sequel.
void run_units(const UnitSearch& search, const EqualitySystem& system, const Query& query,
               SearchProgress& progress, const UnitPolicy& policy, const Budget& budget);

/// The whole search, in this process, and its sequel if it is incomplete and finds nothing. Returns
/// the one that settled the query.
const UnitSearch* run_units(const UnitSearch& search, const EqualitySystem& system,
                            const Query& query, Findings& findings, const Budget& budget);

}  // namespace exact01
