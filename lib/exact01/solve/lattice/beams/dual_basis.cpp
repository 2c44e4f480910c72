#include "exact01/solve/lattice/beams/dual_basis.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace exact01::lattice {
namespace {

constexpr double dual_lovasz_factor = 0.99;
constexpr double tight_slack = 0.501;
/// Swaps only depend on neighbours, so LLL lets the other coefficients grow this far.
constexpr double loose_slack = 4;

double rough_dot(const RoughVector& a, const RoughVector& b) {
  std::array<double, 4> sums{};
  std::size_t j = 0;
  for (; j + sums.size() <= a.size(); j += sums.size()) {
    for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += a[j + k] * b[j + k];
  }
  for (; j < a.size(); ++j) sums[0] += a[j] * b[j];
  return sums[0] + sums[1] + sums[2] + sums[3];
}

/// Without a call to the library. Right for any value below 2^51.
double nearest_whole(double value) {
  constexpr double shift = 0x1.8p52;
  return (value + shift) - shift;
}

std::uint64_t wrapped(double whole) {
  return std::abs(whole) < 0x1p62 ? static_cast<std::uint64_t>(static_cast<std::int64_t>(whole))
                                  : 0;
}

}  // namespace

BallTree ball_tree(const RoughBasis& basis, const RoughVector& point, const RoughVector& scales) {
  const std::size_t levels = basis.size();
  BallTree tree{RoughVector(levels), RoughVector(levels * levels), RoughVector(levels)};
  RoughBasis orthogonal;
  orthogonal.reserve(levels);
  const auto project = [&](RoughVector vector, double* mu) {
    for (std::size_t j = 0; j < vector.size(); ++j) vector[j] *= scales[j];
    for (std::size_t k = 0; k < orthogonal.size(); ++k) {
      mu[k] = rough_dot(vector, orthogonal[k]) / tree.lengths[k];
      add_rough_multiple(vector, -mu[k], orthogonal[k]);
    }
    return vector;
  };
  for (std::size_t k = 0; k < levels; ++k) {
    orthogonal.push_back(project(basis[k], &tree.mu[k * levels]));
    tree.lengths[k] = rough_dot(orthogonal[k], orthogonal[k]);
  }
  project(point, tree.centres.data());
  return tree;
}

DualBasis::DualBasis(const RoughBasis& basis, const RoughVector& scales)
    : dual_(basis.size(), RoughVector(basis.size())), primal_(basis.size()) {
  const std::size_t levels = basis.size();
  const BallTree tree = ball_tree(basis, RoughVector(scales.size()), scales);
  // The inverse of μ, transposed and read from the top level down.
  for (std::size_t i = 0; i < levels; ++i) {
    for (const double entry : basis[levels - 1 - i]) primal_[i].push_back(wrapped(entry));
    dual_[i][i] = 1 / std::sqrt(tree.lengths[levels - 1 - i]);
    for (std::size_t j = 0; j < i; ++j) {
      const double mu = tree.mu[(levels - 1 - j) * levels + levels - 1 - i];
      add_rough_multiple(dual_[i], -mu, dual_[j], j + 1);
    }
  }
  size_reduce();
}

RoughBasis DualBasis::primal() {
  size_reduce();
  RoughBasis basis(rank());
  for (std::size_t i = 0; i < rank(); ++i) {
    for (const std::uint64_t entry : primal_[i]) {
      basis[rank() - 1 - i].push_back(static_cast<double>(static_cast<std::int64_t>(entry)));
    }
  }
  return basis;
}

void DualBasis::subtract(std::size_t i, double factor, std::size_t j) {
  add_rough_multiple(dual_[i], -factor, dual_[j], j + 1);
  const std::uint64_t whole = wrapped(factor);
  std::uint64_t* sum = primal_[j].data();
  for (const std::uint64_t term : primal_[i]) *sum++ += whole * term;
  ++steps_;
}

void DualBasis::shorten(std::size_t i, std::size_t begin, double slack) {
  for (std::size_t j = i; j-- > begin;) {
    if (std::abs(dual_[i][j]) > slack * std::abs(dual_[j][j])) {
      subtract(i, nearest_whole(dual_[i][j] / dual_[j][j]), j);
    }
  }
}

void DualBasis::size_reduce() {
  for (std::size_t i = 1; i < rank(); ++i) shorten(i, 0, tight_slack);
}

void DualBasis::swap_with_previous(std::size_t i) {
  std::swap(dual_[i - 1], dual_[i]);
  std::swap(primal_[i - 1], primal_[i]);
  const double a = dual_[i - 1][i - 1];
  const double b = dual_[i - 1][i];
  const double length = std::sqrt(a * a + b * b);
  const double cosine = a / length;
  const double sine = b / length;
  for (std::size_t row = i - 1; row < rank(); ++row) {
    double* pair = &dual_[row][i - 1];
    const double first = pair[0];
    pair[0] = cosine * first + sine * pair[1];
    pair[1] = cosine * pair[1] - sine * first;
  }
  dual_[i - 1][i] = 0;
  ++steps_;
}

void DualBasis::reduce(std::size_t begin, std::size_t end) {
  // Far more than a reduction needs, unless rounding errors send it round in circles.
  std::size_t swaps_left = 64 * (end - begin) * (end - begin);
  for (std::size_t i = begin + 1; i < end && swaps_left > 0;) {
    shorten(i, i - 1, tight_slack);
    const double before = dual_[i - 1][i - 1];
    const double after = dual_[i][i - 1] * dual_[i][i - 1] + dual_[i][i] * dual_[i][i];
    if (after < dual_lovasz_factor * before * before) {
      shorten(i, 0, loose_slack);
      swap_with_previous(i);
      --swaps_left;
      i = std::max(begin + 1, i - 1);
    } else {
      ++i;
    }
  }
}

void DualBasis::write_block(std::size_t begin, std::size_t end, BallTree& block) {
  const std::size_t size = end - begin;
  block.lengths.resize(size);
  block.mu.resize(size * size);
  block.centres.clear();
  RoughVector inverses(size);
  for (std::size_t k = 0; k < size; ++k) {
    shorten(begin + k, begin, tight_slack);
    shorten(begin + k, 0, loose_slack);
    const double* row = &dual_[begin + k][begin];
    block.lengths[k] = row[k] * row[k];
    inverses[k] = 1 / row[k];
    for (std::size_t j = 0; j < k; ++j) block.mu[k * size + j] = row[j] * inverses[j];
  }
}

void DualBasis::insert(std::size_t begin, std::span<const int> z) {
  // Euclid's algorithm on neighbours gathers the combination in ever earlier vectors.
  int carried = z.back();
  for (std::size_t k = z.size() - 1; k > 0; --k) {
    int earlier = z[k - 1];
    while (carried != 0) {
      const int quotient = earlier / carried;
      if (quotient != 0) subtract(begin + k, -quotient, begin + k - 1);
      swap_with_previous(begin + k);
      earlier = std::exchange(carried, earlier - quotient * carried);
    }
    carried = earlier;
  }
}

/// Reading a variable is a dual vector too, whose coefficients are a column of the primal basis.
/// These are those from `place` on, without trailing zeros; none if they are too large.
std::vector<int> DualBasis::reading(std::size_t column, std::size_t place) const {
  constexpr std::int64_t largest_coefficient = 1 << 16;
  std::vector<int> z(rank() - place);
  for (std::size_t k = 0; k < z.size(); ++k) {
    const auto entry = static_cast<std::int64_t>(primal_[place + k][column]);
    if (entry > largest_coefficient || entry < -largest_coefficient) return {};
    z[k] = static_cast<int>(entry);
  }
  while (!z.empty() && z.back() == 0) z.pop_back();
  return z;
}

void DualBasis::branch_on(std::span<const std::size_t> columns, std::size_t place) {
  size_reduce();
  std::vector<int> best;
  double least_norm = HUGE_VAL;
  for (const std::size_t column : columns) {
    std::vector<int> z = reading(column, place);
    RoughVector vector(rank());
    for (std::size_t k = 0; k < z.size(); ++k) {
      add_rough_multiple(vector, z[k], dual_[place + k], place + k + 1);
    }
    std::fill_n(vector.begin(), place, 0);
    if (const double norm = rough_dot(vector, vector); !z.empty() && norm < least_norm) {
      least_norm = norm;
      best = std::move(z);
    }
  }
  if (best.empty()) return;
  insert(place, best);
  reduce(place + 1, rank());
}

}  // namespace exact01::lattice
