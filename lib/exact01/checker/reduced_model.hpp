#pragma once

#include <cstddef>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "exact01/certificate/reductions.hpp"
#include "exact01/runtime/poller.hpp"

namespace exact01::checker {

/// Tells whether a permutation of the variables maps the model to itself.
class SymmetryTest {
 public:
  SymmetryTest(const Model& model, Poller& poller);

  /// Why `permutation` is no symmetry, or null if it is one.
  [[nodiscard]] const char* fault_of(const Permutation& permutation) const;

 private:
  using SortedRow = std::tuple<std::vector<std::pair<std::size_t, Rational>>, Bound, Bound>;

  [[nodiscard]] SortedRow image_of(const Row& row, const std::vector<std::size_t>& image) const;

  const Model& model_;
  Poller& poller_;
  std::vector<std::size_t> identity_;
  std::vector<Rational> costs_;
  std::set<SortedRow> rows_;
};

/// `model` with `reductions` made. For each feasible point of `model` it has one that is no worse.
/// Without `keeps_objective` all points are equally good. Throws Rejection if a reduction does not
/// follow.
Model reduced_model(const Model& model, const Reductions& reductions, bool keeps_objective,
                    Poller& poller);

}  // namespace exact01::checker
