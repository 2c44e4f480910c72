#include "exact01/number/number_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <numeric>

#include "exact01/number/fractions.hpp"

namespace exact01 {
namespace {

/// So many decimal digits always fit in 63 bits.
constexpr std::size_t word_digits = 18;

/// The pieces of a number's text. `length` is 0 if there is none.
struct NumberParts {
  bool negative = false;
  std::string_view whole;
  std::string_view fraction;
  std::string_view denominator;
  bool negative_exponent = false;
  std::string_view exponent;
  std::size_t length = 0;
};

NumberParts split_number(std::string_view text, bool fortran_exponent) {
  NumberParts parts;
  std::size_t at = 0;
  const auto accept = [&](char wanted) {
    const bool found = at < text.size() && text[at] == wanted;
    if (found) ++at;
    return found;
  };
  const auto minus = [&] { return !accept('+') && accept('-'); };
  const auto digits = [&] {
    const std::size_t start = at;
    while (at < text.size() && text[at] >= '0' && text[at] <= '9') ++at;
    return text.substr(start, at - start);
  };

  parts.negative = minus();
  parts.whole = digits();
  if (!parts.whole.empty() && accept('/')) {
    parts.denominator = digits();
    parts.length = parts.denominator.empty() ? at - 1 : at;
    return parts;
  }
  if (accept('.')) parts.fraction = digits();
  if (parts.whole.empty() && parts.fraction.empty()) return {};
  parts.length = at;
  if (accept('e') || accept('E') || (fortran_exponent && (accept('d') || accept('D')))) {
    parts.negative_exponent = minus();
    parts.exponent = digits();
    if (!parts.exponent.empty()) parts.length = at;
  }
  return parts;
}

std::uint64_t append_digits(std::uint64_t value, std::string_view digits) {
  for (const char digit : digits) value = value * 10 + static_cast<std::uint64_t>(digit - '0');
  return value;
}

void assign_digits(mpz_ptr target, std::string_view first, std::string_view second = {}) {
  if (first.size() + second.size() <= word_digits) {
    mpz_set_ui(target, append_digits(append_digits(0, first), second));
  } else if (first.size() + second.size() <= max_number_digits) {
    mpz_set_str(target, std::string(first).append(second).c_str(), 10);
  } else {
    throw NumberError(fmt::format("a number has more than {} digits", max_number_digits));
  }
}

long exponent_of(const NumberParts& parts) {
  long magnitude = 0;
  for (const char digit : parts.exponent) {
    magnitude = magnitude * 10 + (digit - '0');
    if (magnitude > max_decimal_exponent) {
      throw NumberError(fmt::format("an exponent is beyond the limit of {}", max_decimal_exponent));
    }
  }
  return parts.negative_exponent ? -magnitude : magnitude;
}

/// `digits / 10^places` in machine words, which is what nearly every coefficient needs.
void assign_short_decimal(Rational& value, std::uint64_t digits, long places) {
  std::uint64_t scale = 1;
  for (long place = 0; place < places; ++place) scale *= 10;
  const std::uint64_t common = places == 0 ? 1 : std::gcd(digits, scale);
  mpq_set_ui(raw(value), digits / common, scale / common);
}

void assign_magnitude(Rational& value, const NumberParts& parts) {
  if (!parts.denominator.empty()) {
    Integer top;
    Integer bottom;
    assign_digits(raw(top), parts.whole);
    assign_digits(raw(bottom), parts.denominator);
    if (bottom == 0) throw NumberError("a fraction has a zero denominator");
    value = ratio(top, bottom);
    return;
  }
  const long places = static_cast<long>(parts.fraction.size()) - exponent_of(parts);
  if (parts.whole.size() + parts.fraction.size() <= word_digits && places >= 0 &&
      places <= static_cast<long>(word_digits)) {
    assign_short_decimal(value, append_digits(append_digits(0, parts.whole), parts.fraction),
                         places);
    return;
  }
  assign_digits(mpq_numref(raw(value)), parts.whole, parts.fraction);
  if (places != 0) value *= power(10, -places);
}

std::string integer_text(mpz_srcptr value) {
  if (mpz_fits_slong_p(value) != 0) return std::to_string(mpz_get_si(value));
  // The size may be one too large, and leaves out the sign and the final zero byte.
  std::string text(mpz_sizeinbase(value, 10) + 2, '\0');
  mpz_get_str(text.data(), 10, value);
  return text.erase(text.find('\0'));
}

/// `digits` with a decimal point `places` from its end.
std::string with_point(std::string digits, std::size_t places) {
  if (places == 0) return digits;
  if (digits.size() <= places) digits.insert(0, places - digits.size() + 1, '0');
  return digits.insert(digits.size() - places, ".");
}

}  // namespace

std::size_t number_length(std::string_view text, bool fortran_exponent) {
  return split_number(text, fortran_exponent).length;
}

std::optional<Rational> parse_number(std::string_view text, NumberReading reading) {
  std::optional<Rational> value;
  const NumberParts parts = split_number(text, true);
  if (parts.length == 0 || parts.length != text.size()) return value;
  assign_magnitude(value.emplace(), parts);
  if (parts.negative) mpq_neg(raw(*value), raw(*value));
  if (reading == NumberReading::nearest_double) {
    const double rounded = nearest_double(*value);
    if (!std::isfinite(rounded)) throw NumberError("a number is too large for a double");
    value = exact_value(rounded);
  } else if (reading == NumberReading::fractions && parts.denominator.empty()) {
    if (std::optional<Rational> fraction = evident_fraction(*value)) value = std::move(fraction);
  }
  return value;
}

std::optional<Integer> parse_integer(std::string_view text) {
  std::optional<Integer> value;
  const NumberParts parts = split_number(text, false);
  if (parts.whole.empty() || parts.whole.end() != text.end()) return value;
  assign_digits(raw(value.emplace()), parts.whole);
  if (parts.negative) mpz_neg(raw(*value), raw(*value));
  return value;
}

std::string to_text(const Rational& value) {
  std::string text = integer_text(mpq_numref(raw(value)));
  if (!is_integer(value)) text.append("/").append(integer_text(mpq_denref(raw(value))));
  return text;
}

std::string to_text(const Integer& value) {
  return integer_text(raw(value));
}

std::optional<std::string> to_decimal_text(const Rational& value) {
  Integer rest = denominator(value);
  const std::size_t twos = mpz_remove(raw(rest), raw(rest), raw(Integer(2)));
  const std::size_t fives = mpz_remove(raw(rest), raw(rest), raw(Integer(5)));
  if (rest != 1) return std::nullopt;
  const std::size_t places = std::max(twos, fives);
  const std::string digits = to_text(abs(value) * power(10, static_cast<long>(places)));
  return (value < 0 ? "-" : "") + with_point(digits, places);
}

std::string to_rounded_text(const Rational& value, int digits) {
  if (value == 0) return "0";
  const Rational magnitude = abs(value);
  // The lengths may each be one too large, so start above the true exponent and come down.
  long exponent = static_cast<long>(mpz_sizeinbase(mpq_numref(raw(magnitude)), 10)) -
                  static_cast<long>(mpz_sizeinbase(mpq_denref(raw(magnitude)), 10)) + 1;
  while (magnitude < power(10, exponent)) --exponent;
  std::string shown = to_text(round_nearest(magnitude * power(10, digits - 1 - exponent)));
  if (shown.size() > static_cast<std::size_t>(digits)) ++exponent;
  shown.erase(shown.find_last_not_of('0') + 1);

  const std::string sign = value < 0 ? "-" : "";
  if (exponent < -4 || exponent >= digits) {
    return fmt::format("{}{}e{:+03}", sign, with_point(shown, shown.size() - 1), exponent);
  }
  const long places = static_cast<long>(shown.size()) - 1 - exponent;
  if (places < 0) return sign + shown.append(static_cast<std::size_t>(-places), '0');
  return sign + with_point(shown, static_cast<std::size_t>(places));
}

std::string to_readable_text(const Rational& value) {
  constexpr std::size_t longest_decimal = 30;
  if (is_integer(value)) return to_text(value);
  const std::optional<std::string> decimal = to_decimal_text(value);
  if (decimal && decimal->size() <= longest_decimal) return *decimal;
  return fmt::format("{} (about {})", to_text(value), to_rounded_text(value));
}

}  // namespace exact01
