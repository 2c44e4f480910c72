#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "exact01/solve/branch/cuts/separator.hpp"

namespace exact01::branch {

/// A split cut and its derivation, in doubles.
struct SplitCutSketch {
  CutShape shape;
  Disjunction on;
  /// The multipliers of each side, for constraints in their exact scale and `local_constraint`.
  Weights down;
  Weights up;
};

/// Brings the sketch to integers and has the deducer derive it, unless too little of its violation
/// at `point` is left.
std::optional<std::size_t> derive_split_cut(Workspace& space, const SplitCutSketch& sketch,
                                            const std::vector<double>& point);

}  // namespace exact01::branch
