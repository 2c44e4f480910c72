#include "exact01/number/fractions.hpp"

#include <algorithm>
#include <utility>

namespace exact01 {
namespace {

/// People type eight digits and mean them. Exports cut at twelve or more, and then drop zeros.
constexpr long fewest_cut_digits = 9;
/// No program writes more places than this of a double.
constexpr std::size_t most_cut_places = 400;

/// The fraction with the least denominator from `lower` to `upper`, by continued fractions, unless
/// the square of that denominator is above `limit`. Both ends are positive.
std::optional<Rational> simplest_between(Rational lower, Rational upper, const Rational& limit) {
  Integer top = 1;
  Integer bottom = 0;
  Integer earlier_top = 0;
  Integer earlier_bottom = 1;
  for (;;) {
    const bool last = round_up(lower) <= upper;
    const Integer whole = last ? round_up(lower) : round_down(lower);
    earlier_top = std::exchange(top, whole * top + earlier_top);
    earlier_bottom = std::exchange(bottom, whole * bottom + earlier_bottom);
    if (bottom * bottom > limit) return std::nullopt;
    if (last) return ratio(top, bottom);
    lower = 1 / (std::exchange(upper, 1 / (lower - whole)) - whole);
  }
}

}  // namespace

std::optional<Rational> evident_fraction(const Rational& decimal) {
  if (is_integer(decimal)) return std::nullopt;
  Integer rest = denominator(decimal);
  const std::size_t twos = mpz_remove(raw(rest), raw(rest), raw(Integer(2)));
  const std::size_t places = std::max(twos, mpz_remove(raw(rest), raw(rest), raw(Integer(5))));
  if (rest != 1 || places > most_cut_places) return std::nullopt;
  const Rational size = abs(decimal);
  const Rational last_place = power(10, -static_cast<long>(places));
  if (size < last_place * power(10, fewest_cut_digits - 1)) return std::nullopt;

  // The digits may have been rounded or dropped, and those beyond a double's are noise.
  const Rational unit = std::max(last_place, size * power(2, -51));
  // About 0.3 q² fractions to the unit have a denominator up to q. So of all decimals that come
  // from no fraction, fewer than one in a thousand is this near to one.
  const std::optional<Rational> simplest =
      simplest_between(size - unit / 2, size + unit * ratio(999, 1000), 1 / (1000 * unit));
  if (!simplest || *simplest == size) return std::nullopt;
  return decimal < 0 ? -*simplest : *simplest;
}

}  // namespace exact01
