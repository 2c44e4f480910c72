#pragma once

// The units of a table or lattice search as orders for other ranks.

#include <functional>
#include <memory>
#include <string_view>

#include "exact01/solve/distributed/ranks.hpp"
#include "exact01/solve/distributed/search_record.hpp"
#include "exact01/solve/equality/unit_queue.hpp"

namespace exact01 {

/// Invites the followers to this search, and deals them units as they ask, until none is needed.
void lead_ranks(Channel& channel, const SearchIdentity& identity, UnitQueue& queue,
                const Budget& budget);

/// Prepares the search of the engine that `UnitSearch::name` calls `method`.
using Engines = std::function<std::unique_ptr<UnitSearch>(
    std::string_view method, const EqualitySystem&, const Query&, const Budget&)>;

Engagement unit_engagement(Engines engines);

}  // namespace exact01
