#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "exact01/formats/text/source.hpp"
#include "exact01/solve/distributed/search_record.hpp"
#include "exact01/solve/planner/attempt.hpp"

namespace exact01 {

struct ShardPart {
  std::string file;
  SearchRecord record;
};

/// By shard index.
using ShardParts = std::map<std::size_t, ShardPart>;

/// Throws InputError unless they are of one search on `model`, with no gap and no overlap.
ShardParts matching_parts(const Model& model, const std::vector<ShardPart>& given);

/// Throws UsageError.
void require_shardable(const SolveOptions& options);

/// Searches one shard of a table or lattice search to its end. Throws Stopped; the checkpoint then
/// keeps what was done.
SearchRecord solve_shard(const Model& model, const SolveOptions& options, Shard shard);
SearchRecord solve_shard(const Job& job);

/// The result of the whole search, from all of its shard files in any order. Throws InputError for
/// a gap, an overlap, or a part that is damaged, unfinished or of another model or search.
/// Where any solution will do, one part that has one from the beams is enough.
Result merge_shards(const Model& model, const std::vector<Source>& parts, const Budget& budget);

}  // namespace exact01
