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

/// Rounds sums of constraints at one point.
class MirRounder {
 public:
  /// Which bound continuous variables are measured from.
  enum class Origin { nearer, lower };

  MirRounder(Workspace& space, const std::vector<double>& point);

  /// `rows` weighs constraints in their approximate scale. The divisor is 1, as for a tableau row.
  std::optional<Mir> round(const Weights& rows);
  /// Looks for the best divisor, and for the best bound to measure each integer from.
  std::optional<Mir> round_best(const Weights& rows, Origin from = Origin::nearer);

  /// When chosen, the cut is derived if in integers it still cuts off the point.
  [[nodiscard]] CutCandidate candidate_of(Mir mir) const;

 private:
  bool gather(const Weights& rows);
  double improve(double& divisor);
  std::optional<Mir> spell_out(double divisor);
  const Quantity& row_quantity(std::size_t i);

  Workspace& space_;
  const std::vector<double>& point_;
  SparseSum sum_;
  std::vector<Quantity> quantities_;
  std::vector<std::optional<Quantity>> rows_;
};

}  // namespace exact01::branch
