#include "exact01/solve/planner/run_job.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "exact01/solve/branch/subtrees/coordinator.hpp"
#include "exact01/solve/method_names.hpp"
#include "exact01/solve/planner/plans.hpp"
#include "exact01/solve/short_proof/short_proof.hpp"

namespace exact01 {
namespace {

std::vector<Attempt> attempt_as_asked(const Job& job) {
  if (job.options.method == Method::automatic) return attempt_automatically(job);
  if (job.options.method == Method::all) return attempt_all_methods(job);
  return {attempt_method(job, job.options.method)};
}

/// A short proof settles the model at any size. Where the methods that were asked for are quick,
/// they still run, and must agree with it.
Conclusion conclude_from_short_proof(const Job& job, Attempt short_attempt) {
  std::vector<Attempt> attempts;
  attempts.push_back(std::move(short_attempt));
  const std::optional<EqualityView> view = modest_equality_view(job);
  const Job brief = job.confirming(job.budget.slice(cross_check_seconds));
  std::vector<Attempt> searches;
  if (job.options.method != Method::automatic) {
    searches = attempt_as_asked(brief);
  } else if (view) {
    searches = attempt_paper_if_quick(brief, *view);
  }
  for (Attempt& search : searches) {
    if (search.decided() || search.result.solution) attempts.push_back(std::move(search));
  }
  Conclusion conclusion = conclusion_of(job, std::move(attempts));
  std::vector<MethodRun>& runs = conclusion.result.runs;
  if (runs.size() > 1) runs.erase(runs.begin());
  return conclusion;
}

}  // namespace

void validate(const Model& model, const SolveOptions& options) {
  validate(model);
  if (options.start && options.start->size() != model.variables.size()) {
    throw UsageError("the starting point needs one value for each variable");
  }
  if (options.checkpoint) require_units(options.method, "--checkpoint");
  if (options.list && (options.checkpoint || options.ranks != nullptr)) {
    throw UsageError("--list cannot be resumed or spread over ranks; --count can");
  }
  if (options.elementary_proof && (options.count || options.list)) {
    throw UsageError("VIPR cannot state a count: leave out --count and --list");
  }
}

OpenedJob::OpenedJob(const Model& model, const SolveOptions& options, std::optional<Shard> shard,
                     Spooling spooling)
    : job_{model,
           options,
           Budget(options.limits),
           {shard.value_or(Shard()), nullptr, options.ranks},
           {shard, options.checkpoint, options.ranks, std::move(spooling)}} {
  validate(model, options);
  if (!options.checkpoint) return;
  const std::filesystem::path& path = *options.checkpoint;
  if (const auto header = branch::read_tree_header(path, SearchRecord::Kind::checkpoint)) {
    branch::TreeHeader expected = branch::header_of(model, options, job_.distribution.shard);
    if (options.method != Method::automatic) expected.identity.method = to_text(options.method);
    branch::require_own_checkpoint(path, *header, expected);
    job_.options.method = Method::branch;
    return;
  }
  checkpoint_ = std::make_unique<Checkpoint>(path, model_digest(model), options.count,
                                             job_.distribution.shard);
  job_.distribution.checkpoint = checkpoint_.get();
  if (std::error_code error; !std::filesystem::exists(path, error)) return;
  if (options.method == Method::branch) {
    refuse_checkpoint(
        path, "was made by --method " + checkpoint_->method().value_or("lattice") + ", not branch");
  }
  // The file is taken, even if a proof by branching should be needed as well.
  job_.spread.checkpoint.reset();
}

std::optional<Attempt> attempt_short_proof(const Job& job) {
  // Its steps are numbered for a model without conditional bounds.
  if (!job.model.logic.empty()) return std::nullopt;
  const double start = job.budget.elapsed_seconds();
  std::optional<Proof> proof = short_proof(job.model, job.budget);
  if (!proof) return std::nullopt;
  Attempt attempt{
      {.status = Status::infeasible},
      std::move(*proof),
      {.method = std::string(short_proof_name), .seconds = job.budget.elapsed_seconds() - start}};
  if (job.options.count || job.options.list) attempt.result.count = 0;
  return attempt;
}

Conclusion run_job(const Job& job) {
  try {
    if (std::optional<Attempt> attempt = attempt_short_proof(job)) {
      return conclude_from_short_proof(job, std::move(*attempt));
    }
    return conclusion_of(job, attempt_as_asked(job));
  } catch (const Stopped& stop) {
    return conclusion_of(job, {stopped_attempt(std::string(to_text(job.options.method)), stop)});
  }
}

}  // namespace exact01
