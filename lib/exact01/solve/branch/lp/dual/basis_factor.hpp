#pragma once

// The LU factors of a basis in doubles, by Markowitz's rule, with Forrest and Tomlin's update.
// The basic unknown that has its pivot in row i is said to have position i.

#include <cstddef>
#include <vector>

#include "exact01/solve/branch/lp/dual/sparse_lines.hpp"

namespace exact01::branch {

/// The non-zeros of a vector half way through a solve.
struct Spike {
  std::vector<Cell> cells;
  std::size_t size = 0;

  [[nodiscard]] std::span<const Cell> filled() const { return {cells.data(), size}; }
};

class BasisFactor {
 public:
  /// Solves B·x = `x` in place. With a `spike`, it leaves there what `replace` needs of a column.
  void ftran(std::vector<double>& x, Spike* spike = nullptr) const;
  /// Solves Bᵀ·y = `y` in place. For a unit vector, `spike` gets what `replace` needs of a row.
  void btran(std::vector<double>& y, Spike* spike = nullptr) const;
  /// Puts a new column at `position`, where its `ftran` has the value `pivot`.
  void replace(Index position, double pivot, const Spike& column_spike, const Spike& row_spike);

  [[nodiscard]] std::size_t updates() const { return updates_.pivots.size(); }
  /// About the work of one solve.
  [[nodiscard]] std::size_t size() const {
    return order_.size() + lower_.cells.size() + updates_.cells.size() + upper_cells_;
  }
  /// Whether the updates have made solving so much slower that factorising again pays.
  [[nodiscard]] bool is_worn() const;

 private:
  friend class Factoriser;

  /// Matrices that each differ from the identity in one line.
  struct Etas {
    std::vector<Index> pivots;
    std::vector<Index> ends;
    std::vector<Cell> cells;

    void clear();
    void close(Index pivot);
    [[nodiscard]] std::span<const Cell> operator[](std::size_t k) const {
      return {cells.data() + (k == 0 ? 0 : ends[k - 1]), cells.data() + ends[k]};
    }
  };

  Etas lower_;    // Columns.
  Etas updates_;  // Rows.
  SparseLines upper_columns_;
  SparseLines upper_rows_;
  std::vector<double> diagonal_;
  std::vector<Index> order_;  // The positions, in the order in which U is triangular.
  std::size_t units_ = 0;     // So many at its front hold minus their unit vector.
  std::size_t upper_cells_ = 0;
  std::size_t fresh_size_ = 0;
  std::size_t excess_ = 0;  // The growth in size, summed over the updates.
};

/// The working space of a factorisation.
class Factoriser {
 public:
  /// `basic` lists any unknowns: those below `variables` stand for their column in `columns`, and
  /// `variables` + i for minus the unit vector i. It becomes a basis, by position: what has no
  /// pivot is dropped, and rows without one get their unit vector.
  void factorise(const SparseLines& columns, Index variables, Index rows, std::vector<Index>& basic,
                 BasisFactor& factor);

 private:
  struct Pivot {
    Index row = no_index;
    Index column = no_index;
  };

  void load(const SparseLines& columns, Index variables, const std::vector<Index>& basic);
  [[nodiscard]] Pivot next_singleton();
  [[nodiscard]] Pivot next_by_markowitz();
  [[nodiscard]] double largest_in(Index column) const;
  void drop_column(Index column);
  void eliminate(Pivot pivot, BasisFactor& factor);
  void subtract(Index column, double multiple, std::span<const Cell> eta);
  void assemble(Index variables, std::vector<Index>& basic, BasisFactor& factor);

  // The part not yet eliminated: values by column, and the pattern by row.
  SparseLines columns_;
  SparseLines rows_;
  std::vector<Index> unknowns_;  // Behind each column.
  std::vector<Index> open_columns_;
  std::vector<Index> open_rows_;
  std::vector<Index> single_columns_;
  std::vector<Index> single_rows_;
  std::vector<Index> position_;  // Of each column, once it has a pivot.
  std::vector<char> has_pivot_;  // For each row.
  std::vector<Index> marks_;
  std::vector<Index> counts_;
  std::vector<std::pair<Index, Cell>> upper_;  // Column, and row with value.
};

}  // namespace exact01::branch
