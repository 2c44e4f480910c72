#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "exact01/model/model.hpp"

namespace exact01::test {

/// Up to five integers, with ranges or value sets, and up to `most_continuous` ≤ 2 continuous
/// variables, all bounded. Rows of every kind, with small, decimal, big-M, 1e18 and 1e±300
/// coefficients, and sides that a point meets or just misses.
Model small_mixed_model(std::uint64_t seed, std::size_t most_continuous = 2);

/// The same feasible set, with some bounds stated only by rows.
Model with_bounds_as_rows(Model model, std::uint64_t seed);

/// Some 12 to 20 variables in knapsack, covering, equality and fixed-charge rows: enough for cuts
/// and strong branching. Continuous variables may lack bounds, so it may be unbounded.
Model medium_mixed_model(std::uint64_t seed);

/// Up to 25 variables, many without bounds, with coefficients and bounds that span up to forty
/// orders of magnitude, and repeated rows.
Model badly_scaled_model(std::uint64_t seed);

/// Equality rows over binaries, each with a continuous slack; the slacks' sum is minimised.
Model market_share_model(std::uint64_t seed, std::size_t rows, std::size_t columns);

/// The optimum of a `small_mixed_model` (0 without an objective), or nothing if it is infeasible.
/// Tries every integer point, and for each every vertex of the continuous part.
std::optional<Rational> optimum_by_vertices(const Model& model);

}  // namespace exact01::test
