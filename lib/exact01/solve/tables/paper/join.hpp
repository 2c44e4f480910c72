#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "exact01/solve/solve.hpp"
#include "exact01/solve/tables/paper/arithmetic.hpp"
#include "exact01/solve/tables/paper/trace.hpp"

namespace exact01::paper {

/// A table to build: the sums over `most_sums.size()` consecutive groups.
struct TablePlan {
  std::size_t first_group = 0;
  /// A bound on the number of different sums after each group.
  std::vector<double> most_sums;
};

/// One side of a block: sums of one entry from each of `tables`, all equal.
struct BlockSide {
  std::span<const Ways* const> tables;
  std::size_t first_table = 0;     ///< The place of `tables[0]` among all tables.
  std::span<const Entry> entries;  ///< `tables.size()` for each member.

  [[nodiscard]] std::size_t members() const { return entries.size() / tables.size(); }
  [[nodiscard]] Entry entry(std::size_t member, std::size_t table) const {
    return entries[member * tables.size() + table];
  }
  /// How many choices of terms the members stand for, if the tables count them.
  [[nodiscard]] Integer count() const;
};

/// A whole run of one algorithm: which tables to build, and who hears of the results.
struct Join {
  Method method = Method::sort;
  Arithmetic arithmetic = Arithmetic::exact;
  std::vector<TablePlan> tables;
  Remember remember;
  std::function<void(std::size_t table, const Ways&)> on_table;
  /// Returns whether to go on.
  std::function<bool(const BlockSide& left, const BlockSide& right)> on_block;
  trace::Observer observer;
};

void run_join(const Terms& terms, const Join& join, ComparisonCounts& counts, Poller& poller);

/// "sort", "median" or "four-table".
const char* name_of(Method method);

}  // namespace exact01::paper
