#include "exact01/answers/answer_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <string>

#include "exact01/number/number_text.hpp"

namespace exact01::answers {
namespace {

/// printf's default, and the coarsest that any solver uses.
constexpr int usual_digits = 6;
/// Fewer digits than this, or a single place, as in 0.25 or 100.5, are far more often exact than
/// rounded.
constexpr int fewest_rounded_digits = 4;
/// What a double always holds.
constexpr int double_digits = 15;
/// numpy's default.
constexpr int numpy_places = 8;

/// How a decimal number is spelt.
struct Spelling {
  int digits = 0;  ///< From the first that is not zero.
  int places = 0;  ///< After the point.
  bool exponent = false;
  bool point = false;
  bool ends_in_zero = false;
};

Spelling spelling_of(std::string_view text) {
  Spelling spelling;
  for (const char letter : text) {
    if (letter == '+' || letter == '-') continue;
    if (letter == '.') {
      spelling.point = true;
    } else if (letter < '0' || letter > '9') {
      spelling.exponent = true;
      break;
    } else {
      if (letter != '0' || spelling.digits > 0) ++spelling.digits;
      if (spelling.point) ++spelling.places;
      spelling.ends_in_zero = letter == '0';
    }
  }
  return spelling;
}

void guess_printer(const Spelling& spelling, int printer, PrintedNumber& number) {
  // Python and Julia write a whole number with a lone ".0", and numpy with a lone point.
  if (spelling.places == 1 && spelling.ends_in_zero) {
    number.digits = std::max(spelling.digits, double_digits);
    return;
  }
  if (spelling.point && spelling.places == 0 && !spelling.exponent) {
    number.digits = spelling.digits + numpy_places;
    return;
  }
  if (printer == shortest_printer && spelling.exponent) {
    // numpy pads a column's mantissas alike, and drops only zeros from them.
    number.digits = std::max(spelling.digits, spelling.point ? 1 + numpy_places : double_digits);
    return;
  }
  // To such a printer, 12.25 is a number like any other. Only more places look cut short.
  const int fewest_places = printer == shortest_printer ? 3 : 2;
  const bool rounded = spelling.places >= fewest_places && spelling.digits >= fewest_rounded_digits;
  const int least = printer == shortest_printer ? double_digits : usual_digits;
  number.digits = rounded ? spelling.digits : std::max(spelling.digits, least);
  if (!spelling.exponent && spelling.places >= usual_digits) number.places = spelling.places;
}

}  // namespace

bool opens_with(std::string_view text, std::string_view start) {
  return text.size() >= start.size() &&
         std::equal(start.begin(), start.end(), text.begin(), [](char a, char b) {
           return formats::lower_case(a) == formats::lower_case(b);
         });
}

bool same_words(std::string_view a, std::string_view b) {
  return a.size() == b.size() && opens_with(a, b);
}

bool mentions(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

bool looks_like_number(std::string_view text) {
  return !text.empty() && number_length(text, true) == text.size();
}

bool AnswerText::next() {
  const std::string_view text = source_.text;
  words_.clear();
  while (next_offset_ < text.size()) {
    step();
    const std::size_t end = std::min(text.find('\n', next_offset_), text.size());
    const std::string_view found = trim(text.substr(next_offset_, end - next_offset_));
    next_offset_ = end + 1;
    if (found.empty()) continue;
    line_ = found;
    for (std::string_view rest = line_; !rest.empty();) words_.push_back(formats::take_word(rest));
    return true;
  }
  line_.remove_prefix(line_.size());
  return false;
}

void AnswerText::require_next(std::string_view expected) {
  if (!next()) fail(line_, fmt::format("the file ends before {}; is it cut short?", expected));
}

std::string_view AnswerText::after(std::string_view start) const {
  return trim(line_.substr(start.size()));
}

void AnswerText::require_words(std::size_t least, std::size_t most, std::string_view shape) const {
  if (words_.size() < least || words_.size() > most) {
    fail(line_, fmt::format("expected {}, but found {}", shape, in_quotes(line_)));
  }
}

Location AnswerText::locate(std::size_t offset) const {
  if (offset < located_offset_) {
    located_offset_ = 0;
    located_ = {1, 1};
  }
  for (; located_offset_ < std::min(offset, source_.text.size()); ++located_offset_) {
    const char byte = source_.text[located_offset_];
    if (byte == '\n') {
      located_ = {located_.line + 1, 1};
    } else if (formats::starts_character(byte)) {
      ++located_.column;
    }
  }
  return located_;
}

Location AnswerText::locate(std::string_view part) const {
  return locate(static_cast<std::size_t>(part.data() - source_.text.data()));
}

void AnswerText::fail(Location at, std::string_view cause) const {
  throw InputError(source_.name, at, cause);
}

void AnswerText::fail(std::string_view part, std::string_view cause) const {
  fail(locate(part), cause);
}

PrintedNumber AnswerText::number(std::string_view text, int digits, Location at) const {
  std::optional<Rational> value;
  try {
    value = parse_number(text);
  } catch (const NumberError& error) {
    fail(at, error.what());
  }
  if (!value) fail(at, fmt::format("expected a finite number, but found {}", in_quotes(text)));
  PrintedNumber number{std::move(*value)};
  if (digits == exact_printer || mentions(text, "/")) return number;
  const Spelling spelling = spelling_of(text);
  number.digits = std::max(digits, spelling.digits);
  if (digits < 0) guess_printer(spelling, digits, number);
  return number;
}

PrintedNumber AnswerText::number(std::string_view part, int digits) const {
  return number(part, digits, locate(part));
}

PrintedNumber AnswerText::fixed_number(std::string_view part, int digits) const {
  PrintedNumber read = number(part, digits);
  const Spelling spelling = spelling_of(part);
  if (!spelling.exponent && spelling.places >= usual_digits) read.places = spelling.places;
  return read;
}

std::size_t AnswerText::count(std::string_view text, Location at) const {
  // Programs that hold every number as a double write 2.0.
  if (text.ends_with(".0")) text.remove_suffix(2);
  std::size_t value = 0;
  const auto [stop, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc() || stop != text.end()) {
    fail(at, fmt::format("expected a count or an index, but found {}", in_quotes(text)));
  }
  return value;
}

std::size_t AnswerText::count(std::string_view part) const {
  return count(part, locate(part));
}

AnswerValue AnswerText::value(std::string_view name, std::string_view number_part,
                              int digits) const {
  const Location at = locate(name);
  return {.name = std::string(name), .number = number(number_part, digits), .at = at};
}

}  // namespace exact01::answers
