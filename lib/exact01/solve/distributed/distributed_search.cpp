#include "exact01/solve/distributed/distributed_search.hpp"

#include "exact01/solve/equality/run_units.hpp"

namespace exact01 {

void run_distributed(const Model& model, const UnitSearch& search, const EqualitySystem& system,
                     const Query& query, const Distribution& distribution, SearchProgress& progress,
                     const Budget& budget) {
  const SearchIdentity identity = identity_of(model, search, query);
  UnitPolicy policy{.shard = distribution.shard};
  if (distribution.ranks != nullptr) {
    policy.delegate = [&](UnitQueue& queue) {
      lead_ranks(*distribution.ranks, identity, queue, budget);
    };
  }
  if (distribution.checkpoint == nullptr)
    return run_units(search, system, query, progress, policy, budget);

  Checkpoint& checkpoint = *distribution.checkpoint;
  progress = checkpoint.resume(identity, system);
  checkpoint.save(progress);
  policy.on_change = [&](const SearchProgress& now) { checkpoint.save_if_due(now); };
  try {
    run_units(search, system, query, progress, policy, budget);
  } catch (const Stopped&) {
    checkpoint.save(progress);
    throw;
  }
  checkpoint.save(progress);
}

}  // namespace exact01
