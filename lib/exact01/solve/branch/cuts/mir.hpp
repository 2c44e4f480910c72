#pragma once

// Mixed-integer rounding, worked out in doubles. The deducer derives each cut's right side itself,
// so an error here can only make a cut useless.
//
// Variables and row activities are both *quantities*, each measured by its distance z ≥ 0 from a
// bound. A weighted sum of rows then reads c·z = β. With k = ⌊β⌋, f = β − k and integers π near c,
// the cut π·z − (π − c)⁺·z / (1 − f) ≤ k holds on both sides of the split on π·z at k.

#include <cstddef>
#include <optional>
#include <vector>

#include "exact01/solve/branch/cuts/separator.hpp"

namespace exact01::branch {

struct Quantity {
  bool is_row = false;
  std::size_t index = 0;
  double weight = 0;  ///< In the equation: the weighted quantities add up to 0.
  double value = 0;
  double lower = 0;
  double upper = 0;
  bool integer = false;
  bool from_upper = false;  ///< Which bound z is measured from.
};

struct Mir {
  std::vector<Quantity> quantities;
  double divisor = 1;
  CutShape shape;
};

/// The best cut found from one side of row i. This includes tightening its coefficients.
std::optional<Mir> mir_of_row(const Workspace& space, const std::vector<double>& point,
                              std::size_t i, int sign);
/// The Gomory cut of a tableau row, given as weights in the approximate scale.
std::optional<Mir> mir_of_sum(const Workspace& space, const std::vector<double>& point,
                              const std::vector<double>& duals);

/// When chosen, the cut is added if in integers it still cuts off `point`.
CutCandidate candidate_of(Workspace& space, Mir mir, const std::vector<double>& point);

}  // namespace exact01::branch
