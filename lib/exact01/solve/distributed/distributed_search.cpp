#include "exact01/solve/distributed/distributed_search.hpp"

#include "exact01/solve/equality/incomplete_search.hpp"
#include "exact01/solve/equality/run_units.hpp"

namespace exact01 {
namespace {

void run_one_search(const Model& model, const UnitSearch& search, const EqualitySystem& system,
                    const Query& query, const Distribution& distribution, bool is_sequel,
                    SearchProgress& progress, const Budget& budget) {
  const SearchIdentity identity = identity_of(model, search, query);
  UnitPolicy policy{.shard = distribution.shard, .is_sequel = is_sequel};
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

}  // namespace

const UnitSearch* run_distributed(const Model& model, const UnitSearch& search,
                                  const EqualitySystem& system, const Query& query,
                                  const Distribution& distribution, SearchProgress& progress,
                                  const Budget& budget) {
  const IncompleteSearch* beams = as_incomplete(search);
  Checkpoint* checkpoint = distribution.checkpoint;
  if (beams == nullptr || checkpoint == nullptr || !checkpoint->is_past_beams()) {
    run_one_search(model, search, system, query, distribution, false, progress, budget);
    if (beams == nullptr || progress.findings.best) return &search;
  }
  const UnitSearch& sequel = beams->sequel(budget);
  progress.done.clear();
  if (checkpoint != nullptr) checkpoint->begin_sequel(identity_of(model, sequel, query));
  run_one_search(model, sequel, system, query, distribution, true, progress, budget);
  return &sequel;
}

}  // namespace exact01
