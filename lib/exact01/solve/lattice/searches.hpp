#pragma once

#include <memory>
#include <optional>

#include "exact01/runtime/digest.hpp"
#include "exact01/solve/equality/search.hpp"
#include "exact01/solve/lattice/bases.hpp"

namespace exact01::lattice {

/// The coset over all columns of the system: each idle one adds a unit vector.
LatticeStep lattice_step(const Problem& problem, const Coset& coset,
                         const std::vector<std::size_t>& variables);

void describe_coset(const Coset& coset, Digest& digest);

/// For equations that have no integer solution, whatever the domains.
std::unique_ptr<UnitSearch> empty_search();

/// For a query that any solution answers, once one is known.
std::unique_ptr<UnitSearch> answered_search(const Problem& problem, const Coset& coset,
                                            Assignment solution);

/// The complete search.
std::unique_ptr<UnitSearch> tree_search(std::shared_ptr<const Problem> problem, Candidate best,
                                        const Budget& budget);

}  // namespace exact01::lattice
