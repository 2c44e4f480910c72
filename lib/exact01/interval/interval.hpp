#pragma once

#include <bit>
#include <cfloat>
#include <cmath>
#include <compare>
#include <cstdint>
#include <limits>
#include <optional>

#include "exact01/number/number.hpp"

#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "exact01's intervals are unsound under -ffast-math and -ffinite-math-only"
#endif

namespace exact01 {

static_assert(std::numeric_limits<double>::is_iec559 && FLT_EVAL_METHOD == 0,
              "intervals need IEEE doubles without excess precision");

/// Two doubles that enclose a real number.
///
/// Each end is rounded however the processor likes and then moved one step outward, so the rounding
/// mode is never read or set. No end is ever subnormal, so flushing subnormals to zero does no
/// harm. The lower end is never +∞ and the upper never −∞, so overflow cannot lead to NaN.
class Interval {
 public:
  /// Exactly zero.
  Interval() = default;
  /// A single point if `value` is zero or a normal double.
  explicit Interval(const Rational& value);

  [[nodiscard]] double lower() const { return lower_; }
  [[nodiscard]] double upper() const { return upper_; }
  [[nodiscard]] bool is_point() const { return lower_ == upper_; }
  [[nodiscard]] bool contains(const Rational& value) const;

  friend Interval operator+(Interval a, Interval b) {
    if (a.is_small_integer() && b.is_small_integer()) {
      // An integer up to 2^53 is a double, so nothing is rounded.
      return {a.lower_ + b.lower_, a.lower_ + b.lower_};
    }
    return {below(a.lower_ + b.lower_), above(a.upper_ + b.upper_)};
  }
  friend Interval operator-(Interval a) { return {-a.upper_, -a.lower_}; }
  friend Interval operator-(Interval a, Interval b) { return a + -b; }
  friend Interval operator*(Interval a, Interval b);
  /// Throws std::domain_error if `a` is certainly negative.
  friend Interval square_root(Interval a);

 private:
  Interval(double lower, double upper) : lower_(lower), upper_(upper) {}

  [[nodiscard]] bool is_small_integer() const {
    return is_point() && std::fabs(lower_) <= 0x1p52 &&
           lower_ == static_cast<double>(static_cast<std::int64_t>(lower_));
  }

  /// A double that is at least any real number that could have been rounded to `rounded`.
  static double above(double rounded) {
    // Whatever was rounded or flushed to this little was less than twice the least normal double.
    if (std::fabs(rounded) <= DBL_MIN) return 2 * DBL_MIN;
    if (rounded == HUGE_VAL) return rounded;
    // Rounding never skips a double, and neighbouring doubles have neighbouring bit patterns.
    const auto bits = std::bit_cast<std::uint64_t>(rounded);
    return std::bit_cast<double>(rounded > 0 ? bits + 1 : bits - 1);
  }
  static double below(double rounded) { return -above(-rounded); }

  double lower_ = 0;
  double upper_ = 0;
};

/// The order of the two enclosed numbers, or nothing if the intervals cannot tell.
inline std::optional<std::strong_ordering> certain_order(Interval a, Interval b) {
  if (a.upper() < b.lower()) return std::strong_ordering::less;
  if (a.lower() > b.upper()) return std::strong_ordering::greater;
  if (a.is_point() && b.is_point()) return std::strong_ordering::equal;
  return std::nullopt;
}

}  // namespace exact01
