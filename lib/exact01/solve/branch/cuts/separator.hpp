#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "exact01/solve/branch/cuts/sparse_sum.hpp"
#include "exact01/solve/branch/lp/relaxation.hpp"
#include "exact01/solve/branch/propagation/literal.hpp"

namespace exact01::branch {

/// A cut in doubles: enough to choose among cuts, and proof of nothing.
struct CutShape {
  Weights left;  ///< Over the variables that are not fixed, rising.
  double norm = 0;
  double violation = 0;

  /// Works out the norm.
  static CutShape of(Weights left, double violation);
  static CutShape of(const LiteralSum& cut, const std::vector<double>& point);

  [[nodiscard]] bool is_deep() const { return !left.empty() && violation > 1e-4 * norm; }
  /// The distance cut off, with a bias towards short cuts.
  [[nodiscard]] double score() const {
    return violation / norm / (1 + 0.02 * static_cast<double>(left.size()));
  }
};

struct CutCandidate {
  CutShape shape;
  /// Has the deducer derive the cut, and returns its place. Only chosen cuts pay for that.
  std::function<std::optional<std::size_t>()> derive;
};

/// One family of cutting planes. It works with the root's box in force, so its cuts hold
/// everywhere.
class Separator {
 public:
  virtual ~Separator() = default;
  /// Appends cuts that `point` violates. They are derived, if at all, while it lives.
  virtual void separate(const std::vector<double>& point, std::vector<CutCandidate>& found) = 0;
};

class Implications;

/// Mixed-integer rounding of rows added up along paths, with variable bounds put in.
std::unique_ptr<Separator> mir_separator(Workspace& space);
/// Flow covers of the sets of rows that together have a demand.
std::unique_ptr<Separator> cut_set_separator(Workspace& space);
/// Gomory's mixed-integer cuts, from the tableau of the LP that was solved last.
std::unique_ptr<Separator> gomory_separator(Workspace& space, Relaxation& relaxation);
/// Lifted covers of knapsack rows.
std::unique_ptr<Separator> cover_separator(Workspace& space);
/// Literals of which at most one can hold.
std::unique_ptr<Separator> clique_separator(Workspace& space, Implications& implications);
/// The bound that one value of a binary implies for another variable.
std::unique_ptr<Separator> implied_bound_separator(Workspace& space, Implications& implications);
/// Half the sum of some rows of integers, rounded.
std::unique_ptr<Separator> zero_half_separator(Workspace& space);

}  // namespace exact01::branch
