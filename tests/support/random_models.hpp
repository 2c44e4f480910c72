#pragma once

#include <cstdint>
#include <random>

#include "exact01/model/model.hpp"

namespace exact01::test {

/// Seeded choices that are the same on every platform.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  /// From `low` to `high`, both included.
  long between(long low, long high);
  std::size_t below(std::size_t count) { return engine_() % count; }
  bool one_in(std::size_t count) { return below(count) == 0; }
  /// From 0 to 2^count - 1.
  Integer bits(unsigned count);

 private:
  std::mt19937_64 engine_;
};

/// An equality model with at most `max_points` candidate points, built to hurt: from no variables
/// or rows upward, with zero, negative and repeated columns, dependent rows, ties, tenths, values
/// beside 2^53, 2^63 and 2^127, 1e±300, 100-digit numbers, ranges and value sets. About a third are
/// infeasible, often by the smallest unit. No domain is empty.
Model awkward_equality_model(std::uint64_t seed, std::size_t max_points = 1024);

/// `rows` equalities over `columns` binaries with coefficients of `bits` bits, satisfied by a
/// random point. No objective.
Model planted_model(std::uint64_t seed, std::size_t rows, std::size_t columns, unsigned bits);

/// Binaries that bring `rows` sums near their halves; the largest miss, which is continuous, is
/// minimised. The relaxation says nothing, so the tree is large.
Model minimax_model(std::uint64_t seed, std::size_t rows, std::size_t columns);

}  // namespace exact01::test
