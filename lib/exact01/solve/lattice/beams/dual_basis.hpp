#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "exact01/solve/lattice/beams/ball_walker.hpp"

namespace exact01::lattice {

using RoughVector = std::vector<double>;
/// Whole numbers, held in doubles.
using RoughBasis = std::vector<RoughVector>;

/// Adds to the entries before `end`.
inline void add_rough_multiple(RoughVector& sum, double factor, const RoughVector& term,
                               std::size_t end) {
  for (std::size_t j = 0; j < end; ++j) sum[j] += factor * term[j];
}

inline void add_rough_multiple(RoughVector& sum, double factor, const RoughVector& term) {
  add_rough_multiple(sum, factor, term, sum.size());
}

/// The tree of the coset of `point`, with coordinate j stretched by `scales[j]`.
BallTree ball_tree(const RoughBasis& basis, const RoughVector& point, const RoughVector& scales);

/// A basis, reduced through its dual: the shorter the first dual vectors, the longer the g_k in
/// the top levels of the tree. The dual is kept as a triangle of coordinates, which each swap
/// rotates back into shape, so a step costs far less than one of fplll's. Nothing is checked.
class DualBasis {
 public:
  DualBasis(const RoughBasis& basis, const RoughVector& scales);

  [[nodiscard]] std::size_t rank() const { return dual_.size(); }
  [[nodiscard]] std::size_t columns() const { return primal_.front().size(); }
  /// Size-reduces the dual first, which keeps the z of short points small.
  RoughBasis primal();
  /// The steps taken so far, each on about one row.
  [[nodiscard]] double steps() const { return steps_; }

  /// LLL on the dual vectors from `begin` up to `end`.
  void reduce(std::size_t begin, std::size_t end);
  /// Those vectors, projected away from the earlier ones. Size-reduces them first.
  void write_block(std::size_t begin, std::size_t end, BallTree& block);
  /// Puts Σ z_i·d_(begin + i), or the primitive vector along it, in place `begin`.
  void insert(std::size_t begin, std::span<const int> z);
  /// Makes the level in `place` from the top branch on a single variable: the one of `columns`
  /// that gives the longest g_k. Changes nothing if the levels above fix them all.
  void branch_on(std::span<const std::size_t> columns, std::size_t place);

 private:
  void size_reduce();
  [[nodiscard]] std::vector<int> reading(std::size_t column, std::size_t place) const;
  void subtract(std::size_t i, double factor, std::size_t j);
  void shorten(std::size_t i, std::size_t begin, double slack);
  void swap_with_previous(std::size_t i);

  /// Row i has i + 1 entries that count, and is the dual of `primal_[i]`.
  std::vector<RoughVector> dual_;
  /// Modulo 2^64: until the dual is size-reduced, the entries can be of any size.
  std::vector<std::vector<std::uint64_t>> primal_;
  double steps_ = 0;
};

}  // namespace exact01::lattice
