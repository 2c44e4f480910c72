#pragma once

#include <vector>

#include "exact01/formats/text/source.hpp"
#include "exact01/solve/distributed/search_record.hpp"
#include "exact01/solve/solve.hpp"

namespace exact01 {

/// Searches one shard to its end. Throws Stopped; the checkpoint then keeps what was done.
SearchRecord solve_shard(const Model& model, const SolveOptions& options, Shard shard);

/// The result of the whole search, from all of its shard files in any order. Throws InputError for
/// a gap, an overlap, or a part that is damaged, unfinished or of another model or search.
Result merge_shards(const Model& model, const std::vector<Source>& parts, const Budget& budget);

}  // namespace exact01
