#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "exact01/solve/branch/lp/dual/basis_factor.hpp"
#include "exact01/solve/branch/lp/dual/scaled_lp.hpp"
#include "exact01/solve/branch/lp/lp_solver.hpp"

namespace exact01::branch {

/// A basic solution of a ScaledLp, and the linear algebra of the revised simplex method on it.
/// Which pivots to make is left to others.
struct Tableau {
  /// All that belongs to one basis, so that a copy brings it back.
  struct Vertex {
    BasisFactor factor;
    std::vector<Index> basic;         ///< By position.
    std::vector<BasisStatus> status;  ///< By unknown.
    std::vector<double> weights;      ///< By unknown: the squared norm of its row of the inverse.
  };

  explicit Tableau(ScaledLp scaled);

  /// Takes the variables' bounds, in the problem's scale. False if any are crossed.
  bool set_bounds(const std::vector<double>& low, const std::vector<double>& high);
  /// Factorises whatever `vertex.status` calls basic, and mends that if it is no basis.
  void factorise();
  /// Puts a non-basic unknown at the bound that its status names, or at one that it has.
  void rest(Index k);
  void compute_values();
  /// From `cost`: the duals, and the reduced cost of each unknown that is free to move.
  void compute_duals();

  /// Row `position` of the inverse into `inverse_row`, and of the tableau into `row`.
  void compute_row(Index position);
  /// The inverse times the column of unknown k, into `column`.
  void compute_column(Index k);
  void add_column(Index k, double multiple, std::vector<double>& sum) const;
  /// Exchanges the unknowns of the last row and column. The entering one moves by `step`, and the
  /// other comes to rest at `end`.
  void pivot(Index position, Index entering, double step, BasisStatus end);

  [[nodiscard]] bool is_basic(Index k) const { return vertex.status[k] == BasisStatus::basic; }
  [[nodiscard]] bool is_free(Index k) const {
    return lower[k] == -HUGE_VAL && upper[k] == HUGE_VAL;
  }
  /// How fast the cost falls as non-basic unknown k leaves its bound.
  [[nodiscard]] double gain_of(Index k) const {
    return direction[k] == 0 ? 0 : is_free(k) ? std::abs(reduced[k]) : -direction[k] * reduced[k];
  }

  ScaledLp lp;
  Vertex vertex;
  // By unknown.
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> cost;
  std::vector<double> value;
  std::vector<double> reduced;
  std::vector<std::int8_t> direction;  ///< In which it can leave its bound; 0 if basic or fixed.
  // By row or position.
  std::vector<double> duals;
  std::vector<double> inverse_row;
  std::vector<double> column;
  /// The non-zeros of the tableau row, among the unknowns that can move.
  std::span<const Cell> row;
  /// Entries of vectors and matrices that have been visited.
  std::size_t work = 0;

 private:
  void copy_rows();

  Factoriser factoriser_;
  // The matrix by rows, without most of the variables that are fixed.
  SparseLines rows_;
  std::vector<Index> copied_;
  std::vector<char> is_copied_;
  std::size_t wasted_ = 0;
  std::vector<double> products_;
  std::vector<Cell> row_cells_;
  Spike row_spike_;
  Spike column_spike_;
};

}  // namespace exact01::branch
