#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "exact01/solve/branch/lp/relaxation.hpp"

namespace exact01::branch {

/// A cut in doubles: enough to choose among cuts, and proof of nothing.
struct CutShape {
  std::vector<std::pair<std::size_t, double>> left;  ///< Over the variables, rising.
  double norm = 0;
  double violation = 0;

  /// The distance cut off, with a bias towards short cuts.
  [[nodiscard]] double score() const {
    return violation / norm / (1 + 0.02 * static_cast<double>(left.size()));
  }
};

struct CutCandidate {
  CutShape shape;
  /// Has the deducer derive and add the cut, and says whether it did. Only chosen cuts pay for it.
  std::function<bool()> add;
};

/// One family of cutting planes.
class Separator {
 public:
  virtual ~Separator() = default;
  /// Appends cuts that the point of `node_lp` violates. They are added, if at all, while it lives.
  virtual void separate(const NodeLp& node_lp, std::vector<CutCandidate>& found) = 0;
};

/// Mixed-integer rounding of each side of each row.
std::unique_ptr<Separator> row_separator(Workspace& space);
/// Gomory's mixed-integer cuts, from the tableau rows of the most fractional variables.
std::unique_ptr<Separator> gomory_separator(Workspace& space, Relaxation& relaxation);

}  // namespace exact01::branch
