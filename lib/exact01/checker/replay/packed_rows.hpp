#pragma once

#include <cstddef>
#include <vector>

#include "exact01/checker/replay/equations.hpp"

namespace exact01::checker {

/// All rows as the signed digits of single integers. No value that a row's side less some of its
/// terms can take reaches the top bit of the row's field. Digits thus never spill, and a packed
/// error is 0 only if every row's is.
struct PackedRows {
  Vector weights;  ///< Of each column.
  Integer target;
  /// For each column, the least and the most that it can add to each row.
  Vector least;
  Vector most;
  /// The top bit of every field.
  Integer guards;
};

PackedRows packed_rows(const Equations& equations, Poller& poller);

/// Tells whether a sum over some columns can still be completed, row by row, by all the others.
class Reach {
 public:
  /// At first no column is part of the sum.
  Reach(const PackedRows& rows, Poller& poller);

  /// Makes a column part of the sum, to which it adds weight × (value − `origin`).
  void add(std::size_t column, const Integer& origin, Poller& poller);

  [[nodiscard]] bool admits(const Integer& sum);

 private:
  const PackedRows* rows_;
  /// The guards, plus how far each row of the sum may rise above 0, and fall below it.
  Integer may_rise_;
  Integer may_fall_;
  Integer scratch_;
};

/// An order of the columns that completes sparse rows early, and else goes by size.
std::vector<std::size_t> row_closing_order(const Equations& equations, Poller& poller);

}  // namespace exact01::checker
