#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "exact01/checker/replay/equations.hpp"
#include "exact01/checker/replay/rounded_walk.hpp"

namespace exact01::checker {

/// The solutions x0 + Σ z_i basis_i, seen as v = t + Σ z_i b_i in a box ‖v‖∞ ≤ radius, with the
/// Gram-Schmidt data of the b_i in integers. docs/certificates.md explains the letters.
struct Orthogonalisation {
  /// `basis` must be independent.
  Orthogonalisation(const std::vector<Column>& columns, Vector x0, const Matrix& basis,
                    Poller& poller);

  /// Whether w = `scaled` / d_level passes the test ‖w‖₂² ≤ radius·‖w‖₁.
  [[nodiscard]] bool passes(const Vector& scaled, std::size_t level, Poller& poller) const;

  /// The same in doubles, or nothing if they are too coarse for it.
  [[nodiscard]] std::optional<RoundedLattice> rounded(Poller& poller) const;

  Integer radius;
  /// From this level up, z_i is 0 at every solution in the box.
  std::size_t levels = 0;
  Vector origin;      ///< x0, moved within the lattice so that |τ_i| ≤ 1/2.
  Vector d;           ///< d_i: the Gram determinant of b_0 … b_{i−1}.
  Matrix lambda;      ///< d_{j+1}·μ_ij for j < i.
  Matrix nu;          ///< d_i·ν_ij for j ≤ i, where b*_i = Σ ν_ij b_j.
  Matrix directions;  ///< d_i·b*_i.
  Vector reaches;     ///< d_{i+1}·Y_i, where |y_i| ≤ Y_i in the box.
  Vector centres;     ///< d_{i+1}·τ_i.
  Vector residual;    ///< d_levels times the part of t orthogonal to b_0 … b_{levels−1}.

 private:
  [[nodiscard]] Vector coordinates(const Vector& v, const Matrix& scaled, Poller& poller) const;
  void add_level(const Matrix& scaled, Poller& poller);
  void centre_origin(const Matrix& basis, Poller& poller);
};

}  // namespace exact01::checker
