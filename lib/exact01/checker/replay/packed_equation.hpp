#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "exact01/checker/replay/equations.hpp"
#include "exact01/checker/replay/packed_rows.hpp"
#include "exact01/checker/replay/sum_table.hpp"

namespace exact01::checker {

/// Half of the columns. Its partial sums are those of one entry from each table.
struct Half {
  SumTable large;
  SumTable small;

  [[nodiscard]] bool is_empty() const { return large.size() == 0 || small.size() == 0; }
};

/// The rows as one equation: a sum over one half of the columns equals a sum over the other.
class PackedEquation {
 public:
  PackedEquation(const Equations& equations, Poller& poller);

  /// Sums that no solution can use may be left out. The tables depend on the equations alone.
  [[nodiscard]] std::array<Half, 2> halves(Poller& poller) const;

  /// Throws ExcludedPoint if the solution of this rank is one.
  void judge(const Integer& rank) const;

 private:
  /// factor × (value − origin), which is not negative at any value of its column.
  struct Slope {
    Slope(Integer by, const Column& column);
    Integer factor;
    Integer origin;
  };

  struct Digit {
    std::size_t size = 0;
    Integer place;  ///< Its value in the number of an assignment.
    Slope cost;
  };

  struct Growing;
  using Sides = std::array<Growing, 2>;

  /// Returns the columns that neither table took.
  std::vector<std::size_t> grow_from_both_ends(Sides& large, Poller& poller) const;
  void deal_out(std::vector<std::size_t> columns, Sides& large, Sides& small, Poller& poller) const;
  void take(Growing& growing, std::size_t column, Poller& poller) const;
  [[nodiscard]] SumTable extended(const SumTable& table, std::size_t column, const Slope& sum,
                                  std::size_t first, std::size_t last, Poller& poller) const;

  const Equations& equations_;
  PackedRows rows_;
  /// Tables hold packed sums divided by this, since a common factor could put all into one class.
  Integer unit_;
  std::vector<Digit> digits_;
  Integer points_ = 1;
  Integer rank_limit_;
  PartialSum largest_;
};

}  // namespace exact01::checker
