#include "exact01/number/fractions.hpp"

#include <doctest/doctest.h>

#include <string>
#include <utility>

#include "exact01/number/number_text.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

std::string as_fraction(const std::string& text) {
  return to_text(*parse_number(text, NumberReading::fractions));
}

TEST_CASE("a long decimal is the fraction that it was rounded or cut from") {
  for (const auto& [text, fraction] : {std::pair{"0.333333333333", "1/3"},
                                       {"-0.666666666667", "-2/3"},
                                       {"0.666666666666", "2/3"},
                                       {"92.7835051546", "9000/97"},
                                       {"9.278350515464e+01", "9000/97"},
                                       {"12371.1340206", "1200000/97"},
                                       {"0.33333333333333331", "1/3"},
                                       {"0.30000000000000004", "3/10"},
                                       {"2.9999999999999996", "3"},
                                       {"3.33333333333e-07", "1/3000000"}}) {
    CHECK(as_fraction(text) == fraction);
  }
}

TEST_CASE("short decimals, and long ones that are no simple fraction, stay as written") {
  for (const std::string text :
       {"0.3333", "0.333333", "0.33333333", "0.333333000000", "3.14159265359", "1.41421356237",
        "1.000000001", "0.9999999999", "0.0001220703125", "12345678.25", "9007199254740993",
        "333333333333/1000000000000", "1e-9000"}) {
    CAPTURE(text);
    CHECK(parse_number(text, NumberReading::fractions) == parse_number(text));
  }
}

TEST_CASE("twelve digits give back any simple fraction, and seldom invent one") {
  Dice dice(1);
  int invented = 0;
  for (int round = 0; round < 2000; ++round) {
    const Rational fraction = ratio(dice.between(1, 99'999), dice.between(11, 99));
    const Rational cut = *parse_number(to_rounded_text(fraction, 12));
    CHECK(evident_fraction(cut).value_or(cut) == fraction);
    if (evident_fraction(ratio(dice.between(100'000'000'000, 999'999'999'999), 10'000'000'000)))
      ++invented;
  }
  CHECK(invented <= 4);
}

}  // namespace
}  // namespace exact01::test
