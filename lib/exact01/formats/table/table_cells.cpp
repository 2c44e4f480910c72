#include "exact01/formats/table/table_cells.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <utility>

#include "exact01/formats/text/scanning.hpp"
#include "exact01/formats/tokens.hpp"

namespace exact01::formats {
namespace {

bool holds_root(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (spells(text.substr(at, 4), "sqrt") || text.substr(at).starts_with("√")) return true;
  }
  return false;
}

bool is_binary_word(std::string_view text) {
  return spells_any(text, {"binary", "bin", "bool", "boolean", "0/1", "0-1"});
}

bool is_integer_word(std::string_view word) {
  return spells_any(word, {"integer", "int", "whole"});
}

bool is_continuous_word(std::string_view word) {
  return spells_any(word, {"continuous", "cont", "real"});
}

/// Digits with the marks among them, such as `1 234,5`. `rest` starts with a digit.
std::string_view take_numeral(std::string_view& rest) {
  std::size_t length = 1;
  const auto digit_at = [rest](std::size_t at) { return at < rest.size() && is_digit(rest[at]); };
  while (digit_at(length) || (digit_at(length + 1) && is_among(rest[length], ".,' "))) ++length;
  return take(rest, length);
}

/// Whether `digits` is like `12,345,678`, with one kind of mark between groups of three.
bool is_grouped(std::string_view digits) {
  const std::size_t first = digits.find_first_of(".,' ");
  if (first > 3 || digits.front() == '0' || (digits.size() - first) % 4 != 0) return false;
  for (std::size_t at = first; at < digits.size(); ++at) {
    if ((at - first) % 4 == 0 ? digits[at] != digits[first] : !is_digit(digits[at])) return false;
  }
  return true;
}

/// Where the numeral's last point or comma is, if it occurs once and so may be the decimal mark.
std::size_t decimal_mark_in(std::string_view numeral) {
  const std::size_t last = numeral.find_last_of(".,");
  return last != numeral.npos && numeral.find(numeral[last]) == last ? last : numeral.npos;
}

/// The two ends of `a..b`, `a to b` or `[a, b]`.
std::optional<std::pair<std::string_view, std::string_view>> range_ends(std::string_view text) {
  const bool bracketed = text.starts_with('[') && text.ends_with(']');
  if (bracketed) text = text.substr(1, text.size() - 2);
  for (const std::string_view between : {"...", "..", "…", " to ", " TO ", ";", ", ", ","}) {
    const std::size_t at = text.find(between);
    if (at == text.npos || (is_among(between[0], ";,") && !bracketed)) continue;
    if (text.find(between, at + between.size()) != text.npos) break;
    return std::pair(trim(text.substr(0, at)), trim(text.substr(at + between.size())));
  }
  return std::nullopt;
}

}  // namespace

std::optional<Relation> cell_relation(std::string_view text) {
  // Spreadsheets take a cell that starts with = for a formula, unless an apostrophe comes first.
  if (text.starts_with('\'')) text.remove_prefix(1);
  if (spells_any(text, {"=", "==", "eq", "equals"})) return Relation::equal;
  if (spells_any(text, {"<=", "=<", "le", "leq", "at most"})) return Relation::at_most;
  if (spells_any(text, {">=", "=>", "ge", "geq", "at least"})) return Relation::at_least;
  return std::nullopt;
}

bool is_strict_relation(std::string_view text) {
  return spells_any(text, {"<", ">", "<>", "!=", "≠"});
}

std::optional<Sense> cell_sense(std::string_view text) {
  const std::string_view word = take_while(text, is_letter);
  return text.empty() || is_among(text.front(), " :.") ? sense_named(word) : std::nullopt;
}

bool heads_relations(std::string_view text) {
  return spells_any(text, {"relation", "rel", "sense", "sign", "operator", "op", "comparison"});
}

bool announces_domains(std::string_view text) {
  if (text.ends_with(':')) text.remove_suffix(1);
  return spells_any(
      text, {"domain", "domains", "type", "types", "values", "range", "ranges", "bounds", "in"});
}

bool looks_numeric(std::string_view text) {
  take_while(text, [](char c) { return is_among(c, "+-(. "); });
  if (text.starts_with("√") || spells(text.substr(0, 5), "sqrt(")) return true;
  if (text.empty() || !is_digit(text.front())) return false;
  return holds_root(text) || text.find_first_not_of("0123456789.,'/ eE+-)") == text.npos;
}

bool looks_like_domain(std::string_view text) {
  if (is_binary_word(text) || spells(text, "free") || text.starts_with('{') ||
      text.starts_with('['))
    return true;
  std::string_view rest = text;
  const std::string_view word = take_while(rest, is_letter);
  const bool kind = is_integer_word(word) || is_continuous_word(word);
  if (kind && rest.empty()) return true;
  return (kind || word.empty()) && range_ends(trim(rest));
}

void CellReader::observe(std::string_view text) {
  if (text.starts_with('{') || text.ends_with(']')) return;
  while (take_while(text, [](char c) { return !is_digit(c); }), !text.empty()) {
    const std::string_view numeral = take_numeral(text);
    const std::size_t mark = decimal_mark_in(numeral);
    if (mark == numeral.npos || is_grouped(numeral)) continue;
    (numeral[mark] == '.' ? seen_point_ : seen_comma_) = true;
  }
}

std::string CellReader::plain_numeral(std::string_view numeral, bool has_exponent,
                                      std::string_view place) {
  const std::size_t mark = decimal_mark_in(numeral);
  if (mark != numeral.npos && is_grouped(numeral) && !has_exponent) {
    const bool comma = numeral[mark] == ',';
    const bool usual = comma == (separator_ == ';') || (comma ? seen_comma_ : seen_point_);
    if (!usual || (comma ? seen_point_ : seen_comma_)) {
      builder_.fail(place,
                    fmt::format("{} is ambiguous: the {} may mark decimals or thousands; write "
                                "thousands without it, or add a 0 to the decimals",
                                in_quotes(numeral), comma ? "comma" : "point"));
    }
  }
  const std::string_view whole = numeral.substr(0, mark);
  // Anything else is left as it is, to be refused as no number.
  if (!is_digits(whole) && !is_grouped(whole)) return std::string(numeral);
  std::string plain(whole);
  std::erase_if(plain, [](char c) { return !is_digit(c); });
  return mark == numeral.npos ? plain : plain.append(".").append(numeral.substr(mark + 1));
}

std::string CellReader::with_plain_numerals(std::string_view text, std::string_view place) {
  std::string plain;
  while (plain += take_while(text, [](char c) { return !is_digit(c); }), !text.empty()) {
    const std::string_view numeral = take_numeral(text);
    plain += plain_numeral(numeral, spells(text.substr(0, 1), "e"), place);
  }
  return plain;
}

Rational CellReader::number(std::string_view text, std::string_view place) {
  try {
    if (auto value = builder_.number_if_any(with_plain_numerals(text, place), place)) {
      return std::move(*value);
    }
  } catch (const NumberError& error) {
    builder_.fail(place, error.what());
  }
  builder_.fail(place, "expected a number such as -2, 0.5 or 1/3, not " + in_quotes(text));
}

RootSum CellReader::value(const CsvCell& cell) {
  builder_.step();
  if (cell.text.empty()) return {};
  // Without a root there is no arithmetic: 2024-01-03 is a date, and (5) an accountant's -5.
  if (!holds_root(cell.text)) return {{number(cell.text, cell.place), 1}};
  try {
    if (std::optional<RootSum> sum = parse_root_sum(with_plain_numerals(cell.text, cell.place))) {
      for (const RootTerm& term : *sum) {
        builder_.charge(term.coefficient, cell.text.size(), cell.place);
        builder_.charge(Rational(term.radicand), cell.text.size(), cell.place);
      }
      return std::move(*sum);
    }
  } catch (const NumberError& error) {
    builder_.fail(cell.place, error.what());
  }
  builder_.fail(cell.place,
                "expected a sum of roots such as 3*sqrt(2)+1, not " + in_quotes(cell.text));
}

Bound CellReader::range_end(std::string_view text, Side side, std::string_view place) {
  const bool infinite = side == Side::lower
                            ? spells_any(text, {"-inf", "-infinity", "-∞"})
                            : spells_any(text, {"inf", "+inf", "infinity", "+infinity", "∞", "+∞"});
  return infinite ? Bound() : number(text, place);
}

void CellReader::read_set(std::string_view members, std::string_view place, Variable& variable) {
  const auto separates = [](char c) { return is_space(c) || is_among(c, ",;|"); };
  std::vector<Integer>& values = variable.values;
  while (take_while(members, separates), !members.empty()) {
    builder_.step();
    const Rational value =
        number(take_while(members, [&](char c) { return !separates(c); }), place);
    if (!is_integer(value)) builder_.fail(place, "a set of values may hold only integers");
    builder_.append(values, numerator(value));
  }
  if (values.empty()) builder_.fail(place, "this set of values is empty");
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  variable.lower = Rational(values.front());
  variable.upper = Rational(values.back());
}

void CellReader::read_domain(const CsvCell& cell, Variable& variable) {
  std::string_view text = cell.text;
  if (text.empty() || is_binary_word(text)) return;
  if (text.starts_with('{') && text.ends_with('}')) {
    return read_set(text.substr(1, text.size() - 2), cell.place, variable);
  }
  const std::string_view kind = take_while(text, is_letter);
  text = trim(text);
  const bool free = spells(kind, "free") && text.empty();
  const bool named = is_integer_word(kind) || is_continuous_word(kind);
  variable.integer = !free && !is_continuous_word(kind);
  variable.upper.reset();
  if (free) variable.lower.reset();
  if (free || (named && text.empty())) return;
  const auto ends = range_ends(text);
  if (!ends || (!named && !kind.empty())) {
    builder_.fail(cell.place,
                  "expected a domain such as binary, 0..5, {1 3 5} or continuous 0..1, not " +
                      in_quotes(cell.text));
  }
  variable.lower = range_end(ends->first, Side::lower, cell.place);
  variable.upper = range_end(ends->second, Side::upper, cell.place);
  const auto whole = [](const Bound& end) { return !end || is_integer(*end); };
  if (!named && (text.starts_with('[') || !whole(variable.lower) || !whole(variable.upper))) {
    builder_.fail(cell.place, "write 'integer' or 'continuous' before " + in_quotes(text));
  }
}

}  // namespace exact01::formats
