#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "exact01/solve/tables/words.hpp"

namespace exact01::paper {

/// The place of a vector in its table, or of a term among all terms.
using Entry = std::uint32_t;
/// Leaves Algorithm 2 a bit to tell U from V.
inline constexpr double max_entries = 0x1p31 - 1;

/// Rows of equally many cells, in one allocation. The width may be zero.
template <class Cell>
class Rows {
 public:
  Rows() = default;
  Rows(std::size_t count, std::size_t width) : cells_(count * width), width_(width) {}

  [[nodiscard]] std::size_t width() const { return width_; }
  Cell* operator[](std::size_t row) { return cells_.data() + row * width_; }
  const Cell* operator[](std::size_t row) const { return cells_.data() + row * width_; }

 private:
  std::vector<Cell> cells_;
  std::size_t width_ = 0;
};

}  // namespace exact01::paper
