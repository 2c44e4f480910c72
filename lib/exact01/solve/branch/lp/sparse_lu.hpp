#pragma once

#include <cstddef>
#include <vector>

#include "exact01/model/model.hpp"
#include "exact01/runtime/budget.hpp"

namespace exact01::branch {

/// Exact Gaussian elimination on a sparse matrix of any shape and rank. Both solves refer to the
/// square, regular part that the pivots span, and give zero outside it.
class SparseLu {
 public:
  struct Pivot {
    std::size_t row = 0;
    std::size_t column = 0;
    Rational value;
  };

  /// Each row is ordered by column.
  SparseLu(std::vector<LinearForm> rows, std::size_t columns, const Budget& budget);

  [[nodiscard]] const std::vector<Pivot>& pivots() const { return pivots_; }
  /// x with A x = `sides`.
  [[nodiscard]] std::vector<Rational> solve(std::vector<Rational> sides) const;
  /// y with y A = `costs`.
  [[nodiscard]] std::vector<Rational> solve_transposed(std::vector<Rational> costs) const;

 private:
  /// Row `target` lost `factor` times row `source`.
  struct Elimination {
    std::size_t target = 0;
    std::size_t source = 0;
    Rational factor;
  };

  void eliminate(const Pivot& pivot, std::size_t target);

  const Budget& budget_;
  std::vector<LinearForm> rows_;                   // In the end U, without its pivots.
  std::vector<std::vector<std::size_t>> rows_of_;  // For each column, rows that have held it.
  std::vector<Pivot> pivots_;
  std::vector<Elimination> eliminations_;
};

}  // namespace exact01::branch
