#include "exact01/interval/interval.hpp"

#include <doctest/doctest.h>

#include <cfenv>
#include <cfloat>
#include <cmath>
#include <compare>
#include <stdexcept>
#include <vector>

#include "support/random_models.hpp"

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace exact01::test {
namespace {

/// Numbers about every edge of the doubles, and their negatives.
std::vector<Rational> interval_edge_values() {
  std::vector<Rational> values = {0, 1, 3, ratio(1, 10), ratio(1, 3), power(10, 400)};
  for (const long exponent : {-1100, -1074, -1023, -1022, -1021, -511, 52, 53, 512, 1023, 1024}) {
    values.push_back(power(2, exponent));
    values.push_back(power(2, exponent) * (1 + power(2, -52)));
    values.push_back(power(2, exponent) * (1 - power(2, -53)));
  }
  for (std::size_t k = values.size(); k-- > 1;) values.push_back(-values[k]);
  return values;
}

/// Computes under `disturb`, and judges the results in the ordinary environment.
template <class Disturb>
void check_enclosures(Disturb disturb) {
  const std::vector<Rational> values = interval_edge_values();
  std::vector<Interval> enclosed;
  std::vector<Interval> results;
  enclosed.reserve(values.size());
  std::fenv_t ordinary;
  std::fegetenv(&ordinary);
  disturb();
  for (const Rational& value : values) enclosed.emplace_back(value);
  for (const Interval a : enclosed) {
    for (const Interval b : enclosed) results.insert(results.end(), {a + b, a * b - a});
  }
  std::fesetenv(&ordinary);

  int misses = 0;
  auto result = results.begin();
  for (const Rational& a : values) {
    for (const Rational& b : values) {
      for (const Rational& exact : {a + b, a * b - a}) {
        const bool proper = result->lower() < HUGE_VAL && result->upper() > -HUGE_VAL;
        if (!proper || !result->contains(exact)) ++misses;
        ++result;
      }
    }
  }
  CHECK(misses == 0);
}

}  // namespace

TEST_CASE("intervals enclose sums and products through overflow and underflow") {
  for (const int mode : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    CAPTURE(mode);
    check_enclosures([mode] { std::fesetround(mode); });
  }
}

#ifdef __SSE2__
TEST_CASE("intervals survive a processor that flushes subnormals to zero") {
  constexpr unsigned flush_results_and_operands = 0x8040;
  check_enclosures([] { _mm_setcsr(_mm_getcsr() | flush_results_and_operands); });
}
#endif

TEST_CASE("an order that intervals claim is the exact order") {
  const std::vector<Rational> values = interval_edge_values();
  for (const Rational& a : values) {
    for (const Rational& b : values) {
      const auto order = certain_order(Interval(a), Interval(b));
      if (order) CHECK((*order == (a.compare(b) <=> 0)));
    }
  }
}

TEST_CASE("intervals are tight, and admit doubt") {
  const Interval tenth(ratio(1, 10));
  CHECK(tenth.lower() == std::nextafter(0.1, 0.0));
  CHECK(tenth.upper() == std::nextafter(0.1, 1.0));
  CHECK_FALSE(tenth.contains(ratio(1, 10) + power(10, -16)));
  CHECK_FALSE(certain_order(tenth + Interval(ratio(2, 10)), Interval(ratio(3, 10))).has_value());
  CHECK(std::is_lt(certain_order(tenth, Interval(ratio(1, 10) + power(10, -15))).value()));
  CHECK(std::is_eq(certain_order(Interval(2) + Interval(3), Interval(5)).value()));
  const Interval big(power(2, 53));
  CHECK_FALSE(certain_order(big + Interval(1), big).has_value());
  CHECK(Interval(power(10, 400)).lower() == DBL_MAX);
}

TEST_CASE("square roots are enclosed") {
  Dice dice(1);
  for (int round = 0; round < 200; ++round) {
    const Rational root = Rational(dice.bits(60)) * power(3, dice.between(-400, 400));
    CHECK(square_root(Interval(root * root)).contains(root));
  }
  CHECK(square_root(Interval(2)).upper() - square_root(Interval(2)).lower() < 1e-15);
  CHECK_THROWS_AS(square_root(Interval(-1)), std::domain_error);
}

}  // namespace exact01::test
