#pragma once

#include <cstddef>
#include <vector>

#include "exact01/solve/tables/fast/packing.hpp"

namespace exact01::fast {

/// A bell-curve model of how the sums of some columns are spread. It only guides plans.
class SumDistribution {
 public:
  explicit SumDistribution(const RoughRows& rough);

  void add(std::size_t column);

  /// One over the chance of the likeliest sum.
  [[nodiscard]] double likely_sums() const;
  /// How many distinct sums there are among those of `points` points.
  [[nodiscard]] double distinct_sums(double points) const;
  /// The share of all points that are solutions, once every column has been added.
  [[nodiscard]] double solution_share() const;

 private:
  /// Rows are taken to be independent unless they lie in one block of this many.
  static constexpr std::size_t block = 16;

  static std::size_t place(std::size_t row, std::size_t other) {
    return row * block + other % block;
  }
  [[nodiscard]] std::size_t block_end(std::size_t row) const;

  const RoughRows* rough_;
  /// The Cholesky factor of I + 2π·covariance. Its determinant is the number of likely sums.
  std::vector<double> factors_;
  std::vector<double> reaches_;
  std::vector<double> update_;
};

}  // namespace exact01::fast
