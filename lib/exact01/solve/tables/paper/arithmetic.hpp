#pragma once

// The two arithmetics that the algorithms are generic over. Both give the exact order of any two
// vectors, so the algorithms take the same steps in either.

#include <compare>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "exact01/interval/interval.hpp"
#include "exact01/solve/tables/paper/terms.hpp"
#include "exact01/solve/tables/paper/ways.hpp"

namespace exact01::paper {

/// An entry of some table, from which its terms can be recovered.
struct Source {
  const Ways* ways = nullptr;
  Entry entry = 0;
};

/// A vector as an arithmetic stores it, and the one or two table entries that it is the sum of.
template <class Cell>
struct Sum {
  const Cell* cells;
  Source first;
  Source second;
};

/// Vectors as packed machine words.
class ExactArithmetic {
 public:
  using Cell = Word;

  explicit ExactArithmetic(const PackedTerms& packed)
      : packed_(&packed), width_(packed.vectors.width()) {}

  [[nodiscard]] std::size_t dimension() const { return packed_->fields.size(); }
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] const Cell* term(Entry index) const { return packed_->vectors[index]; }

  void add(const Cell* a, const Cell* b, Cell* sum) const { add_words(sum, a, b, width_); }

  /// By one coordinate.
  [[nodiscard]] std::strong_ordering compare(const Sum<Cell>& a, const Sum<Cell>& b,
                                             std::size_t coordinate) const {
    const Field& field = packed_->fields[coordinate];
    return field.compare(a.cells + field.first_word, b.cells + field.first_word);
  }

  /// Lexicographically.
  [[nodiscard]] std::strong_ordering compare(const Sum<Cell>& a, const Sum<Cell>& b) const {
    return compare_words(a.cells, b.cells, width_);
  }

 private:
  const PackedTerms* packed_;
  std::size_t width_;
};

/// Counts comparisons of single coordinates.
struct ComparisonCounts {
  std::uint64_t comparisons = 0;
  std::uint64_t exact_fallbacks = 0;
};

/// Vectors as intervals, one a coordinate, whatever the size of the numbers. When two intervals
/// cannot tell the order, the two exact sums are added up afresh from their terms.
class IntervalArithmetic {
 public:
  using Cell = Interval;

  IntervalArithmetic(const Terms& terms, const PackedTerms& packed, ComparisonCounts& counts,
                     Poller& poller);

  [[nodiscard]] std::size_t dimension() const { return terms_.width(); }
  [[nodiscard]] std::size_t width() const { return terms_.width(); }
  [[nodiscard]] const Cell* term(Entry index) const { return terms_[index]; }

  void add(const Cell* a, const Cell* b, Cell* sum) const {
    for (std::size_t i = 0; i < width(); ++i) sum[i] = a[i] + b[i];
  }

  std::strong_ordering compare(const Sum<Cell>& a, const Sum<Cell>& b, std::size_t coordinate) {
    ++counts_->comparisons;
    if (const auto order = certain_order(a.cells[coordinate], b.cells[coordinate])) return *order;
    ++counts_->exact_fallbacks;
    return compare_exactly(a, b, packed_->fields[coordinate]);
  }

  std::strong_ordering compare(const Sum<Cell>& a, const Sum<Cell>& b) {
    for (std::size_t i = 0; i < dimension(); ++i) {
      if (const auto order = compare(a, b, i); std::is_neq(order)) return order;
    }
    return std::strong_ordering::equal;
  }

 private:
  std::strong_ordering compare_exactly(const Sum<Cell>& a, const Sum<Cell>& b, const Field& field);

  const PackedTerms* packed_;
  ComparisonCounts* counts_;
  Rows<Interval> terms_;
  Rows<Word> exact_sums_;
};

}  // namespace exact01::paper
