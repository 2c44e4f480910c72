#include "exact01/solve/planner/parts.hpp"

#include <fmt/core.h>

#include <utility>

#include "exact01/solve/branch/subtrees/tree_file.hpp"
#include "exact01/solve/planner/plans.hpp"
#include "exact01/solve/planner/run_job.hpp"
#include "exact01/solve/planner/shards.hpp"

namespace exact01 {
namespace {

/// `auto` need not choose alike in every release, so the refusal names the method to ask for.
[[noreturn]] void refuse_among_tree_parts(const std::filesystem::path& part, const Budget& budget) {
  const SearchRecord record =
      parse_search_record(load_source(part, budget), SearchRecord::Kind::shard);
  throw InputError(part.string(),
                   fmt::format("this part is foreign: it was made by --method {}, and another by "
                               "--method branch; give every shard the same method",
                               record.identity.method));
}

}  // namespace

std::string write_shard(const Model& model, const SolveOptions& options, Shard shard,
                        const Spooling& spooling, const std::filesystem::path& part) {
  require_shardable(options);
  const OpenedJob opened(model, options, shard, spooling);
  const Job& job = opened.job();
  if (!is_recorded_by_branching(job) || attempt_short_proof(job)) {
    const SearchRecord record = solve_shard(job);
    write_search_record(part, record);
    return record.identity.method;
  }
  BranchAttempt attempt(job);
  attempt.run_up_to(HUGE_VAL);
  attempt.search().write_part(part);
  return std::string(to_text(Method::branch));
}

bool is_tree_part(const std::filesystem::path& part) {
  return branch::read_tree_header(part, SearchRecord::Kind::shard).has_value();
}

Conclusion merge_tree_parts(const Model& model, const std::vector<std::filesystem::path>& parts,
                            const Spooling& spooling, const Budget& budget) {
  std::vector<ShardPart> labels;
  labels.reserve(parts.size());
  for (const std::filesystem::path& part : parts) {
    const auto header = branch::read_tree_header(part, SearchRecord::Kind::shard);
    if (!header) refuse_among_tree_parts(part, budget);
    labels.push_back({part.string(), {.identity = header->identity, .shard = header->shard}});
  }
  const ShardParts ordered = matching_parts(model, labels);
  const ShardPart& first = ordered.begin()->second;
  const Job job{.model = model,
                .options = {.count = first.record.identity.counts},
                .budget = budget,
                .spread = {.spooling = spooling}};
  BranchAttempt merged(job);
  for (const auto& [index, part] : ordered) merged.search().take_part(part.file);
  std::vector<Attempt> attempts;
  attempts.push_back(merged.conclude());
  if (!attempts.back().decided() && !attempts.back().result.stop)
    throw InputError(first.file, "these parts do not cover the search");
  return conclusion_of(job, std::move(attempts));
}

}  // namespace exact01
