#include "exact01/interval/interval.hpp"

#include <algorithm>
#include <stdexcept>

namespace exact01 {

Interval::Interval(const Rational& value) {
  if (value.is_zero()) return;
  const double rounded = nearest_double(value);
  const bool exact = std::isnormal(rounded) && exact_value(rounded) == value;
  lower_ = exact ? rounded : below(rounded);
  upper_ = exact ? rounded : above(rounded);
}

bool Interval::contains(const Rational& value) const {
  return (std::isinf(lower_) || exact_value(lower_) <= value) &&
         (std::isinf(upper_) || value <= exact_value(upper_));
}

Interval operator*(Interval a, Interval b) {
  // An infinite end stands for some finite number, whose product with zero is zero.
  const auto times = [](double x, double y) { return x == 0 || y == 0 ? 0.0 : x * y; };
  const auto [least, most] = std::minmax({times(a.lower_, b.lower_), times(a.lower_, b.upper_),
                                          times(a.upper_, b.lower_), times(a.upper_, b.upper_)});
  return {Interval::below(least), Interval::above(most)};
}

Interval square_root(Interval a) {
  if (a.upper_ < 0) throw std::domain_error("the square root of a negative number");
  // IEEE 754 rounds a square root as it does a sum.
  return {a.lower_ <= 0 ? 0.0 : Interval::below(std::sqrt(a.lower_)),
          Interval::above(std::sqrt(a.upper_))};
}

}  // namespace exact01
