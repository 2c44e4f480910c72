#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "exact01/number/number.hpp"

namespace exact01 {

/// What a decimal in a file stands for.
enum class NumberReading {
  decimal,         ///< `0.1` is one tenth.
  nearest_double,  ///< `0.1` is the double nearest to one tenth.
  fractions,  ///< As `decimal`, but `0.333333333333` is the 1/3 that it was evidently cut from.
};

/// Caps on one number, so that a few bytes of input cannot ask for gigabytes.
inline constexpr std::size_t max_number_digits = 1'000'000;
inline constexpr long max_decimal_exponent = 10'000;

/// Text in the form of a number that we must refuse. Readers add the file and line.
class NumberError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The length of the longest number that starts `text`, or 0. A number is an optional sign and
/// either `digits/digits` or a decimal (`3`, `3.`, `.5`) with an optional exponent (`e-7`).
/// With `fortran_exponent`, `1D3` is 1000.
std::size_t number_length(std::string_view text, bool fortran_exponent = false);

/// The value of `text`, or nothing unless all of it is one number (Fortran exponents included).
/// Throws NumberError for a zero denominator, a number past the caps, or a double that overflows.
std::optional<Rational> parse_number(std::string_view text,
                                     NumberReading reading = NumberReading::decimal);

/// As `parse_number`, for an optional sign and digits only.
std::optional<Integer> parse_integer(std::string_view text);

/// `-7` or `21/20`: the form of every number in JSON.
std::string to_text(const Rational& value);
std::string to_text(const Integer& value);

/// `1.05`, or nothing if the decimal expansion does not end.
std::optional<std::string> to_decimal_text(const Rational& value);

/// `value` to `digits` significant digits, like printf's `%g` but at any magnitude.
std::string to_rounded_text(const Rational& value, int digits = 6);

/// The exact value for a person: `7`, `1.05` or `1/3 (about 0.333333)`.
std::string to_readable_text(const Rational& value);

}  // namespace exact01
