#pragma once

#include <optional>

#include "exact01/checker/replay/equations.hpp"
#include "exact01/checker/replay/residue_join.hpp"

namespace exact01::checker {

/// Counts the solutions in `shard` by meeting in the middle. Throws ExcludedPoint or Stopped.
/// The moduli affect only the speed and which shard a solution falls into.
Integer replay_tables(Equations equations, Shard shard, const Budget& budget,
                      std::optional<Moduli> moduli = std::nullopt);

}  // namespace exact01::checker
