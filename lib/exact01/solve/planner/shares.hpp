#pragma once

#include <vector>

#include "exact01/formats/text/source.hpp"
#include "exact01/solve/distributed/search_record.hpp"
#include "exact01/solve/planner/attempt.hpp"

namespace exact01 {

/// Searches one share to its end. Throws Stopped; the job's checkpoint then keeps what was done.
SearchRecord solve_share(const Job& job, Share share);

/// The result of the whole search, from all of its share files in any order. Throws InputError for
/// a gap, an overlap, or a part that is damaged, unfinished or of another model or search.
Result merge_shares(const Model& model, const std::vector<Source>& parts, const Budget& budget);

}  // namespace exact01
