#pragma once

#include "exact01/checker/replay/equations.hpp"

namespace exact01::checker {

enum class WalkArithmetic { doubles_where_proved, exact };

/// Confirms that x0 and the basis give all integer solutions, and counts those in the box and in
/// `shard`. Throws Rejection, ExcludedPoint or Stopped.
Integer replay_lattice(Equations equations, Vector x0, const Matrix& given_basis, Shard shard,
                       const Budget& budget,
                       WalkArithmetic arithmetic = WalkArithmetic::doubles_where_proved);

}  // namespace exact01::checker
