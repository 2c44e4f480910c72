#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "exact01/formats/readers.hpp"
#include "exact01/formats/text/scanning.hpp"

namespace exact01::formats {
namespace {

/// The words of the next line that has any; empty at the end of the file.
std::vector<std::string_view> take_dat_line(ModelBuilder& builder, std::string_view& rest) {
  const auto separates = [](char c) { return is_space(c) || c == ','; };
  std::vector<std::string_view> words;
  while (words.empty() && !rest.empty()) {
    std::string_view line = take_line(rest);
    line = line.substr(0, line.find('#'));
    while (take_while(line, separates), !line.empty()) {
      builder.step();
      builder.append(words, take_while(line, [&](char c) { return !separates(c); }));
    }
  }
  return words;
}

Integer half_row_sum(const Row& row) {
  Rational sum;
  for (const Term& term : row.terms) sum += term.coefficient;
  return round_down(sum / 2);
}

/// The counts cannot show a cut inside the very last number, but the rule of market split can:
/// each right side is half its row's sum.
void check_last_number(ModelBuilder& builder, std::string_view last) {
  const std::vector<Row>& rows = builder.model.rows;
  if (last.end() != builder.text().end()) return;
  const auto keeps_rule = [](const Row& row) { return *row.upper == half_row_sum(row); };
  const std::string expected = to_text(half_row_sum(rows.back()));
  if (expected.size() > last.size() && expected.starts_with(last) &&
      std::all_of(rows.begin(), rows.end() - 1, keeps_rule)) {
    builder.fail(last,
                 fmt::format("the file looks cut short, as half the row's sum is {}; if it is "
                             "whole, end it with a newline",
                             expected));
  }
}

}  // namespace

void read_dat(ModelBuilder& builder) {
  std::string_view rest = builder.text();
  std::vector<std::string_view> words = take_dat_line(builder, rest);
  if (words.size() != 2 || !is_digits(words[0])) {
    builder.fail(words.empty() ? builder.end() : words[0],
                 "expected the numbers of rows and variables");
  }
  const Rational rows = builder.number(words[0]);
  const std::size_t columns = builder.declared_variables(words[1]);
  std::vector<Term> terms;
  while (builder.model.rows.size() < rows) {
    words = take_dat_line(builder, rest);
    if (words.empty()) {
      builder.fail(builder.end(),
                   fmt::format("the file is cut short after {} of {} rows",
                               builder.model.rows.size(), to_rounded_text(rows, 20)));
    }
    if (words.size() != columns + 1) {
      builder.fail(words[0],
                   fmt::format("expected {} coefficients and a right side, not {} numbers", columns,
                               words.size()));
    }
    for (std::size_t k = 0; k < columns; ++k) {
      builder.step();
      builder.append(terms, Term{k, builder.number(words[k])});
    }
    builder.add_row("", builder.take_form(terms, words[0]), Relation::equal,
                    builder.number(words.back()));
  }
  if (rows > 0) check_last_number(builder, words.back());
  words = take_dat_line(builder, rest);
  if (!words.empty()) builder.fail(words[0], "there are more rows than the first line declares");

  builder.model.variables.reserve(columns);
  for (std::size_t k = 1; k <= columns; ++k) {
    builder.step();
    builder.model.add_binary(fmt::format("x{}", k));
  }
}

}  // namespace exact01::formats
