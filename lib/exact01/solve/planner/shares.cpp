#include "exact01/solve/planner/shares.hpp"

#include <fmt/core.h>

#include <map>
#include <utility>
#include <variant>

#include "exact01/solve/distributed/distributed_search.hpp"
#include "exact01/solve/method_names.hpp"
#include "exact01/solve/planner/conclusion.hpp"
#include "exact01/solve/planner/plans.hpp"
#include "exact01/solve/planner/run_job.hpp"

namespace exact01 {
namespace {

struct SharePart {
  std::string file;
  SearchRecord record;
};

/// By share index.
using ShareParts = std::map<std::size_t, SharePart>;

void require_no_gap(const ShareParts& parts) {
  const SharePart& any = parts.begin()->second;
  const std::size_t shares = any.record.share.of;
  if (parts.size() == shares) return;
  std::size_t first_missing = 1;
  while (parts.contains(first_missing)) ++first_missing;
  throw InputError(any.file, fmt::format("there is a gap: shard {}/{} is missing ({} of {} given)",
                                         first_missing, shares, parts.size(), shares));
}

ShareParts matching_parts(const Model& model, const std::vector<Source>& sources) {
  if (sources.empty()) throw UsageError("there are no parts to merge");
  const std::string digest = model_digest(model);
  ShareParts parts;
  for (const Source& source : sources) {
    const SharePart part{source.name, parse_search_record(source, SearchRecord::Kind::share)};
    const SharePart& other = parts.empty() ? part : parts.begin()->second;
    SearchIdentity expected = other.record.identity;
    expected.model_digest = digest;
    if (const auto cause = identity_mismatch(part.record.identity, expected)) {
      throw InputError(part.file, "this part is foreign: it " + *cause);
    }
    const Share share = part.record.share;
    if (share.of != other.record.share.of) {
      throw InputError(part.file, fmt::format("this part is one of {} shards, but {} is one of {}",
                                              share.of, other.file, other.record.share.of));
    }
    if (const auto [twin, added] = parts.emplace(share.index, part); !added) {
      throw InputError(part.file,
                       fmt::format("there is an overlap: shard {}/{} was already given as {}",
                                   share.index, share.of, twin->second.file));
    }
  }
  require_no_gap(parts);
  return parts;
}

void require_exactly_its_units(const SharePart& part, bool wants_any) {
  const SearchProgress& progress = part.record.progress;
  for (std::size_t unit = 0; unit < progress.done.size(); ++unit) {
    if (part.record.share.owns(unit) ? progress.needs(unit, wants_any) : progress.done[unit]) {
      throw InputError(part.file, "this part does not cover exactly its share of the search");
    }
  }
}

}  // namespace

SearchRecord solve_share(const Job& job, Share share) {
  validate(job);
  const Method method = job.options.method;
  if (method != Method::automatic && method != Method::fast && method != Method::lattice) {
    throw UsageError("--shard needs --method auto, fast or lattice");
  }
  if (job.options.list || job.options.elementary_proof) {
    throw UsageError("--shard goes with neither --list nor --vipr");
  }
  SearchRecord record{.kind = SearchRecord::Kind::share, .share = share};
  if (attempt_short_proof(job)) {
    // There is nothing to divide. The merge finds the same proof again.
    record.identity = {.model_digest = model_digest(job.model),
                       .method = std::string(short_proof_name),
                       .counts = job.options.count};
    return record;
  }
  if (const std::optional<std::string> obstacle = equality_obstacle(job.model)) {
    throw Stopped(
        StopCause::beyond_method,
        *obstacle + ", and only searches of equalities over bounded integers have shards");
  }
  const EqualityView view = require_equality_view(job);
  const Query query = query_of(job, view);
  const std::unique_ptr<UnitSearch> search = prepare_resumable_search(job, view, share);
  record.identity = identity_of(job.model, *search, query);
  run_distributed(job.model, *search, view.system, query,
                  {share, job.options.checkpoint, job.ranks}, record.progress, job.budget);
  Step closing = search->closing_step(view.variables);
  if (auto* lattice = std::get_if<LatticeStep>(&closing)) record.lattice = std::move(*lattice);
  return record;
}

Result merge_shares(const Model& model, const std::vector<Source>& sources, const Budget& budget) {
  const ShareParts parts = matching_parts(model, sources);
  const SharePart& first = parts.begin()->second;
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
