#pragma once

#include "exact01/solve/distributed/checkpoint.hpp"
#include "exact01/solve/distributed/search_record.hpp"
#include "exact01/solve/distributed/unit_ranks.hpp"

namespace exact01 {

/// Where the units of a search go, and where they are remembered.
struct Distribution {
  Shard shard;
  Checkpoint* checkpoint = nullptr;
  Channel* ranks = nullptr;
};

/// As `run_units`, but resuming from the checkpoint, saving to it on the way and however the run
/// ends, and dealing units to the other ranks. Returns the search that settled the query: `search`,
/// or its sequel, whose progress then replaces that of the beams.
const UnitSearch* run_distributed(const Model& model, const UnitSearch& search,
                                  const EqualitySystem& system, const Query& query,
                                  const Distribution& distribution, SearchProgress& progress,
                                  const Budget& budget);

}  // namespace exact01
