#include "exact01/solve/branch/lp/rounding.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace exact01::branch {
namespace {

constexpr double largest_denominator = 1e6;

/// The constraints whose weight is usable and more than noise beside the largest.
std::vector<std::size_t> weighty(const Problem& problem, const std::vector<double>& duals,
                                 double& largest) {
  std::vector<std::size_t> chosen;
  largest = 0;
  for (std::size_t i = 0; i < duals.size(); ++i) {
    if (duals[i] == 0) continue;
    const bool is_cost = i == problem.cutoff_index() && duals[i] > 0;
    if (!is_cost && !problem.constraint(i).side(duals[i] > 0 ? 1 : -1)) continue;
    chosen.push_back(i);
    largest = std::max(largest, std::abs(duals[i]));
  }
  std::erase_if(chosen, [&](std::size_t i) { return std::abs(duals[i]) < 1e-13 * largest; });
  return chosen;
}

}  // namespace

std::optional<double> denominator_of(double value, double tolerance, double largest) {
  double previous = 0;
  double current = 1;
  for (double rest = value - std::floor(value); current <= largest; rest -= std::floor(rest)) {
    if (std::abs(value * current - std::nearbyint(value * current)) <= tolerance * current) {
      return current;
    }
    if (!(rest > 0)) break;
    rest = 1 / rest;
    previous = std::exchange(current, std::floor(rest) * current + previous);
  }
  return std::nullopt;
}

Combination rounded_sum(const Problem& problem, const std::vector<double>& duals, int bits) {
  double largest = 0;
  const std::vector<std::size_t> chosen = weighty(problem, duals, largest);
  long widest_shift = 0;
  for (const std::size_t i : chosen) {
    widest_shift = std::max(widest_shift, problem.constraint(i).shift);
  }
  Combination sum;
  sum.reserve(chosen.size());
  for (const std::size_t i : chosen) {
    const double rounded = std::nearbyint(std::ldexp(duals[i], bits - std::ilogb(largest)));
    if (rounded == 0) continue;
    Integer value(static_cast<long>(rounded));
    value <<= static_cast<unsigned long>(widest_shift - problem.constraint(i).shift);
    sum.push_back({i, std::move(value)});
  }
  return sum;
}

std::optional<Combination> fractional_sum(const Problem& problem,
                                          const std::vector<double>& duals) {
  constexpr long widest_usable_shift = 60;
  double largest = 0;
  const std::vector<std::size_t> chosen = weighty(problem, duals, largest);
  std::vector<double> ratios;
  ratios.reserve(chosen.size());
  double unit = 0;  // The cutoff's weight, or without it the first.
  for (const std::size_t i : chosen) {
    const long shift = problem.constraint(i).shift;
    if (shift > widest_usable_shift) return std::nullopt;
    ratios.push_back(std::ldexp(duals[i], -static_cast<int>(shift)));
    if (unit == 0 || i == problem.cutoff_index()) unit = std::abs(ratios.back());
  }
  double common = 1;
  for (double& value : ratios) {
    value /= unit;
    const double scaled = value * common;
    const auto more =
        denominator_of(scaled, 1e-11 * std::abs(scaled), largest_denominator / common);
    if (!more) return std::nullopt;
    common *= *more;
  }
  Combination sum;
  sum.reserve(chosen.size());
  for (std::size_t k = 0; k < chosen.size(); ++k) {
    const double rounded = std::nearbyint(ratios[k] * common);
    if (!(std::abs(rounded) < 1e15)) return std::nullopt;
    if (rounded != 0) sum.push_back({chosen[k], Integer(static_cast<long>(rounded))});
  }
  return sum;
}

Point rounded_point(const Problem& problem, const Box& box, const std::vector<double>& point) {
  Point rounded;
  rounded.reserve(point.size());
  for (std::size_t j = 0; j < point.size(); ++j) {
    const double tolerance = 1e-11 * (1 + std::abs(point[j]));
    const double bottom = problem.is_integer(j)
                              ? 1
                              : denominator_of(point[j], tolerance, largest_denominator)
                                    .value_or(largest_denominator);
    Rational value = exact_value(std::nearbyint(point[j] * bottom));
    if (bottom != 1) value /= exact_value(bottom);
    rounded.push_back(box.clamp(j, std::move(value)));
  }
  return rounded;
}

}  // namespace exact01::branch
