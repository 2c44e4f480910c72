// Rounds an Orthogonalisation and bounds the effect. docs/certificates.md derives each formula.

#include <algorithm>
#include <cmath>

#include "exact01/checker/replay/orthogonalisation.hpp"

namespace exact01::checker {
namespace {

/// Above the relative error of `quotient`, and of one operation in any rounding mode.
constexpr double epsilon = 0x1p-50;
/// Keeps each z a whole number that a double holds exactly, and underflow harmless.
constexpr double largest_coefficient = 0x1p36;
/// Keeps the terms of second order far below those of the first.
constexpr std::size_t longest_rounded_vector = std::size_t{1} << 16;
/// A wider margin would be sound, but would weaken the pruning.
constexpr double widest_margin = 0x1p-6;

/// Two truncations and a division. It is infinite beyond the range of doubles.
double quotient(const Integer& top, const Integer& bottom) {
  long top_exponent = 0;
  long bottom_exponent = 0;
  const double top_part = mpz_get_d_2exp(&top_exponent, raw(top));
  const double bottom_part = mpz_get_d_2exp(&bottom_exponent, raw(bottom));
  return std::scalbln(top_part / bottom_part, top_exponent - bottom_exponent);
}

std::vector<double> quotients(const Vector& tops, const Integer& bottom) {
  std::vector<double> values;
  values.reserve(tops.size());
  for (const Integer& top : tops) values.push_back(quotient(top, bottom));
  return values;
}

/// Z_i, with |z_i| ≤ Z_i at every solution in the box.
std::vector<double> coefficient_bounds(const Orthogonalisation& exact, Poller& poller) {
  std::vector<double> bounds(exact.levels);
  for (std::size_t j = 0; j < exact.levels; ++j) {
    const double reach = quotient(exact.reaches[j], exact.d[j + 1]) + 0.5;
    for (std::size_t i = 0; i <= j; ++i) {
      bounds[i] += reach * std::abs(quotient(exact.nu[j][i], exact.d[j]));
    }
    poller.spend(j);
  }
  return bounds;
}

/// Infinite or not a number if the bound's assumptions fail.
double margin_of(const Orthogonalisation& exact, const RoundedLattice& lattice, Poller& poller) {
  const std::vector<double> z_bounds = coefficient_bounds(exact, poller);
  const auto k = static_cast<double>(exact.levels);
  const auto n = static_cast<double>(lattice.residual.size());
  double error = epsilon * std::sqrt(n);
  for (std::size_t i = 0; i < exact.levels; ++i) {
    double size = z_bounds[i] + 0.5;
    for (std::size_t j = i + 1; j < exact.levels; ++j) {
      size += z_bounds[j] * std::abs(lattice.mu[j][i]);
    }
    if (!(size <= largest_coefficient)) return HUGE_VAL;
    const double length =
        std::sqrt(quotient(exact.d[i + 1], exact.d[i] * exact.radius * exact.radius));
    error += epsilon * ((k + 3) * size * length + 3 * std::sqrt(n));
    poller.watch(exact.d[i]);
  }
  return 2 * (4 * std::sqrt(n) * error + 4 * (n + 2) * n * epsilon);
}

}  // namespace

std::optional<RoundedLattice> Orthogonalisation::rounded(Poller& poller) const {
  if (residual.size() > longest_rounded_vector) return std::nullopt;
  RoundedLattice lattice{.residual = quotients(residual, d[levels] * radius)};
  for (std::size_t i = 0; i < levels; ++i) {
    lattice.directions.push_back(quotients(directions[i], d[i] * radius));
    lattice.centres.push_back(quotient(centres[i], d[i + 1]));
    std::vector<double>& mu = lattice.mu.emplace_back(i);
    for (std::size_t j = 0; j < i; ++j) mu[j] = quotient(lambda[i][j], d[j + 1]);
    poller.spend(residual.size());
    poller.watch(d[i]);
  }
  lattice.margin = margin_of(*this, lattice, poller);
  if (!(lattice.margin <= widest_margin)) return std::nullopt;
  return lattice;
}

}  // namespace exact01::checker
