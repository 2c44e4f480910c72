#include "exact01/solve/planner/shards.hpp"

#include <fmt/core.h>

#include <tuple>
#include <utility>
#include <variant>

#include "exact01/solve/distributed/distributed_search.hpp"
#include "exact01/solve/method_names.hpp"
#include "exact01/solve/planner/conclusion.hpp"
#include "exact01/solve/planner/plans.hpp"
#include "exact01/solve/planner/run_job.hpp"

namespace exact01 {
namespace {

void require_no_gap(const ShardParts& parts) {
  const ShardPart& any = parts.begin()->second;
  const std::size_t shards = any.record.shard.of;
  if (parts.size() == shards) return;
  std::size_t first_missing = 1;
  while (parts.contains(first_missing)) ++first_missing;
  throw InputError(any.file, fmt::format("there is a gap: shard {}/{} is missing ({} of {} given)",
                                         first_missing, shards, parts.size(), shards));
}

void require_exactly_its_units(const ShardPart& part, bool wants_any) {
  const SearchProgress& progress = part.record.progress;
  for (std::size_t unit = 0; unit < progress.done.size(); ++unit) {
    if (part.record.shard.owns(unit) ? progress.needs(unit, wants_any) : progress.done[unit]) {
      throw InputError(part.file, "this part does not cover exactly its shard of the search");
    }
  }
}

/// A solution that a part got from the lattice's beams needs no other part, and those that are
/// given may have gone on to any complete search. The lowest beam wins, as in a plain run.
std::optional<Result> first_solution_among(const Model& model, const std::vector<ShardPart>& parts,
                                           const Budget& budget) {
  const std::string digest = model_digest(model);
  const ShardPart* winner = nullptr;
  for (const ShardPart& part : parts) {
    const auto& [identity, progress] = std::tie(part.record.identity, part.record.progress);
    if (identity.model_digest != digest || identity.counts) return std::nullopt;
    const bool is_early = identity.beams || progress.best_rank == SearchProgress::probe_rank;
    if (!progress.findings.best || !is_early) continue;
    if (winner == nullptr || progress.best_rank < winner->record.progress.best_rank) winner = &part;
  }
  if (winner == nullptr) return std::nullopt;
  const Job job{model, {}, budget};
  const EqualityView view = require_equality_view(job);
  if (!view.system.cost.empty()) return std::nullopt;
  const SearchRecord& record = winner->record;
  require_genuine_point(record, view.system, winner->file);
  return conclude(job, {settled_attempt(job, view, record.progress.findings, record.identity.method,
                                        record.lattice.value_or(LatticeStep{}))});
}

}  // namespace

ShardParts matching_parts(const Model& model, const std::vector<ShardPart>& given) {
  if (given.empty()) throw UsageError("there are no parts to merge");
  const std::string digest = model_digest(model);
  ShardParts parts;
  for (const ShardPart& part : given) {
    const ShardPart& other = parts.empty() ? part : parts.begin()->second;
    SearchIdentity expected = other.record.identity;
    expected.model_digest = digest;
    if (const auto cause = identity_mismatch(part.record.identity, expected)) {
      throw InputError(part.file, "this part is foreign: it " + *cause);
    }
    const Shard shard = part.record.shard;
    if (shard.of != other.record.shard.of) {
      throw InputError(part.file, fmt::format("this part is one of {} shards, but {} is one of {}",
                                              shard.of, other.file, other.record.shard.of));
    }
    if (const auto [twin, added] = parts.emplace(shard.index, part); !added) {
      throw InputError(part.file,
                       fmt::format("there is an overlap: shard {}/{} was already given as {}",
                                   shard.index, shard.of, twin->second.file));
    }
  }
  require_no_gap(parts);
  return parts;
}

void require_shardable(const SolveOptions& options) {
  require_units(options.method, "--shard");
  if (options.list || options.elementary_proof) {
    throw UsageError("--shard goes with neither --list nor --vipr");
  }
}

SearchRecord solve_shard(const Model& model, const SolveOptions& options, Shard shard) {
  require_shardable(options);
  return solve_shard(OpenedJob(model, options, shard, {}).job());
}

SearchRecord solve_shard(const Job& job) {
  const Shard shard = job.distribution.shard;
  SearchRecord record{.kind = SearchRecord::Kind::shard, .shard = shard};
  if (attempt_short_proof(job)) {
    // There is nothing to divide. The merge finds the same proof again.
    record.identity = {.model_digest = model_digest(job.model),
                       .method = std::string(short_proof_name),
                       .counts = job.options.count};
    return record;
  }
  const EqualityView view = require_equality_view(job);
  const Query query = query_of(job, view);
  const std::unique_ptr<UnitSearch> search = prepare_resumable_search(job, view);
  const UnitSearch& last = *run_distributed(job.model, *search, view.system, query,
                                            job.distribution, record.progress, job.budget);
  record.identity = identity_of(job.model, last, query);
  Step closing = last.closing_step(view.variables);
  if (auto* lattice = std::get_if<LatticeStep>(&closing)) record.lattice = std::move(*lattice);
  return record;
}

Result merge_shards(const Model& model, const std::vector<Source>& sources, const Budget& budget) {
  std::vector<ShardPart> given;
  given.reserve(sources.size());
  for (const Source& source : sources)
    given.push_back({source.name, parse_search_record(source, SearchRecord::Kind::shard)});
  if (std::optional<Result> result = first_solution_among(model, given, budget)) return *result;
  const ShardParts parts = matching_parts(model, given);
  const ShardPart& first = parts.begin()->second;
  const Job job{model, {.count = first.record.identity.counts}, budget};
  if (first.record.identity.method == short_proof_name) {
    std::optional<Attempt> attempt = attempt_short_proof(job);
    if (!attempt) throw InputError(first.file, "this part claims a short proof that is not there");
    return conclude(job, {std::move(*attempt)});
  }
  const EqualityView view = require_equality_view(job);
  SearchProgress whole;
  for (const auto& [index, part] : parts) {
    require_genuine_point(part.record, view.system, part.file);
    require_exactly_its_units(part, query_of(job, view).wants_any(view.system));
    whole.add(part.record.progress.findings, part.record.progress.best_rank);
  }
  const Step closing = first.record.lattice ? Step(*first.record.lattice) : Step(TablesStep{});
  return conclude(
      job, {settled_attempt(job, view, whole.findings, first.record.identity.method, closing)});
}

}  // namespace exact01
