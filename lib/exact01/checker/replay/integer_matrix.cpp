#include "exact01/checker/replay/integer_matrix.hpp"

#include <numeric>
#include <utility>
#include <vector>

namespace exact01::checker {
namespace {

/// As many independent rows as there are, and the size of one of their non-zero full minors.
struct RowBasis {
  std::vector<std::size_t> rows;
  Integer minor = 1;
  std::size_t columns_used = 0;  ///< The minor lies within so many leading columns.
};

/// Bareiss's elimination, taking pivots from the leftmost column that offers one.
RowBasis row_basis(const Matrix& matrix, Poller& poller) {
  Matrix rows = polled_copy(matrix, poller);
  RowBasis basis;
  std::vector<std::size_t> origin(rows.size());
  std::iota(origin.begin(), origin.end(), 0);
  for (std::size_t column = 0; !rows.empty() && column < rows.front().size(); ++column) {
    const std::size_t rank = basis.rows.size();
    std::size_t chosen = rank;
    while (chosen < rows.size() && rows[chosen][column].is_zero()) ++chosen;
    if (chosen == rows.size()) continue;
    std::swap(rows[rank], rows[chosen]);
    std::swap(origin[rank], origin[chosen]);
    const Vector& pivot = rows[rank];
    for (std::size_t i = rank + 1; i < rows.size(); ++i) {
      for (std::size_t j = column + 1; j < pivot.size(); ++j) {
        eliminate(rows[i][j], pivot[column], rows[i][column], pivot[j], basis.minor, poller);
      }
    }
    basis.rows.push_back(origin[rank]);
    basis.minor = pivot[column];
    basis.columns_used = column + 1;
  }
  basis.minor = abs(basis.minor);
  return basis;
}

/// Makes the last entry of `column` zero by Euclid's steps between it and `pivot`. Steps of that
/// kind keep the lattice, and so does reducing the other entries by `modulus`.
void absorb_last_entry(Vector& pivot, Vector& column, const Integer& modulus, Poller& poller) {
  if (column.back().is_zero()) return;
  Integer common;
  Integer of_pivot;
  Integer of_column;
  mpz_gcdext(raw(common), raw(of_pivot), raw(of_column), raw(pivot.back()), raw(column.back()));
  const Integer pivot_part = pivot.back() / common;
  const Integer column_part = column.back() / common;
  Integer next_pivot;
  for (std::size_t i = 0; i + 1 < pivot.size(); ++i) {
    mpz_mul(raw(next_pivot), raw(of_pivot), raw(pivot[i]));
    mpz_addmul(raw(next_pivot), raw(of_column), raw(column[i]));
    column[i] *= pivot_part;
    mpz_submul(raw(column[i]), raw(column_part), raw(pivot[i]));
    poller.watch(column[i]);
    poller.watch(next_pivot);
    mpz_tdiv_r(raw(column[i]), raw(column[i]), raw(modulus));
    mpz_tdiv_r(raw(pivot[i]), raw(next_pivot), raw(modulus));
  }
  poller.watch(pivot.back());
  pivot.back() = common;
}

/// The index in Z^rank of the lattice of the first `width` columns, read on the basis's rows.
/// By Cramer's rule that lattice holds minor × each unit vector, so we may work modulo the minor.
Integer column_lattice_index(const Matrix& rows, const RowBasis& basis, std::size_t width,
                             Poller& poller) {
  Matrix columns(width);
  for (std::size_t j = 0; j < width; ++j) {
    columns[j].reserve(basis.rows.size());
    for (const std::size_t i : basis.rows) poller.watch(columns[j].emplace_back(rows[i][j]));
  }
  Integer index = 1;
  for (std::size_t height = basis.rows.size(); height > 0; --height) {
    Vector pivot(height);
    pivot.back() = basis.minor;
    for (Vector& column : columns) {
      absorb_last_entry(pivot, column, basis.minor, poller);
      column.pop_back();
    }
    index *= pivot.back();
  }
  return index;
}

}  // namespace

void eliminate(Integer& a, const Integer& p, const Integer& f, const Integer& b,
               const Integer& previous, Poller& poller) {
  mpz_mul(raw(a), raw(a), raw(p));
  mpz_submul(raw(a), raw(f), raw(b));
  poller.watch(a);
  poller.watch(p);
  mpz_divexact(raw(a), raw(a), raw(previous));
}

std::size_t rank_of(const Matrix& rows, Poller& poller) {
  return row_basis(rows, poller).rows.size();
}

bool is_saturated_basis(const Matrix& rows, Poller& poller) {
  if (rows.empty()) return true;
  // If the columns generate all of Z^rank, an integer matrix R has rows·R = I. An integer vector
  // z·rows then has the integer coefficients z = (z·rows)·R.
  const RowBasis basis = row_basis(rows, poller);
  return basis.rows.size() == rows.size() &&
         column_lattice_index(rows, basis, rows.front().size(), poller) == 1;
}

bool has_integer_solution(const Matrix& rows, const Vector& sides, Poller& poller) {
  if (rows.empty()) return true;
  const std::size_t width = rows.front().size();
  Matrix extended = polled_copy(rows, poller);
  for (std::size_t i = 0; i < rows.size(); ++i) extended[i].push_back(sides[i]);
  const RowBasis basis = row_basis(extended, poller);
  if (basis.columns_used > width) return false;
  // The sides lie in the lattice of the columns exactly if adding them leaves its index as it is.
  return column_lattice_index(extended, basis, width, poller) ==
         column_lattice_index(extended, basis, width + 1, poller);
}

}  // namespace exact01::checker
