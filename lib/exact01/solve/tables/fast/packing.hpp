#pragma once

// All rows of a system as one wide integer, so that a vector of partial sums is a single key.

#include <cstddef>
#include <optional>
#include <vector>

#include "exact01/solve/equality/search.hpp"
#include "exact01/solve/tables/fast/large_array.hpp"
#include "exact01/solve/tables/words.hpp"

namespace exact01::fast {

/// Linear forms side by side. Each is scaled to integers and shifted so that every column adds
/// something from 0 up, and gets a field that holds its greatest sum with one guard bit to spare.
/// Sums over distinct columns thus never carry from one field into the next: keys are equal
/// exactly if all their fields are.
struct PackedForms {
  std::size_t width = 0;  ///< In words.
  Words bases;            ///< For each column: what its least value adds.
  Words steps;            ///< What each unit above that adds, in two's complement.
  Words reaches;          ///< The most it can add to each field.

  [[nodiscard]] const Word* step(std::size_t column) const { return steps.data() + column * width; }
  [[nodiscard]] const Word* reach(std::size_t column) const {
    return reaches.data() + column * width;
  }
  /// What each member of `domain` adds, one key after another.
  [[nodiscard]] LargeArray<Word> terms(std::size_t column, const Domain& domain) const;
};

/// The rows in doubles, for planning only. Rows of enormous numbers are scaled down.
struct RoughRows {
  struct Entry {
    std::size_t row = 0;
    double coefficient = 0;
  };
  struct Column {
    std::vector<Entry> entries;
    double values = 0;  ///< The size of its domain.
    double range = 0;   ///< Its greatest value less its least.
  };

  std::vector<Column> columns;
  std::vector<double> targets;
  std::vector<double> spans;  ///< The greatest sum of each row.
};

struct PackedSystem {
  const EqualitySystem* source = nullptr;
  PackedForms keys;
  Words target;  ///< The key of every solution, and of nothing else.
  Words guards;  ///< The guard bit of each field.
  /// Orders points as the cost does. Its width is 0 without a cost.
  PackedForms costs;
  /// Words that hold the number of all points, and so any count. 0 unless the query counts.
  std::size_t count_width = 0;
  bool lists = false;
  RoughRows rough;
};

/// Nothing if one row alone, by its bounds or its common factor, has no solution.
std::optional<PackedSystem> pack(const EqualitySystem& system, const Query& query,
                                 const Budget& budget);

}  // namespace exact01::fast
