#include "exact01/answers/list_cells.hpp"

#include <fmt/core.h>

namespace exact01::answers {
namespace {

/// In order of preference: a line with semicolons may have decimal commas.
constexpr std::string_view cell_delimiters = ";\t|,=: ";

std::string_view unquoted(std::string_view cell) {
  cell = trim(cell);
  const bool quoted = cell.size() >= 2 && cell.front() == '"' && cell.back() == '"';
  return quoted ? trim(cell.substr(1, cell.size() - 2)) : cell;
}

/// Splits at each `delimiter` outside quotes and brackets.
std::vector<std::string_view> split_cells(std::string_view line, char delimiter) {
  std::vector<std::string_view> cells;
  std::size_t start = 0;
  std::size_t depth = 0;
  bool quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '"') quoted = !quoted;
    if (quoted) continue;
    if (line[at] == '[' || line[at] == '(') ++depth;
    if ((line[at] == ']' || line[at] == ')') && depth > 0) --depth;
    if (line[at] != delimiter || depth > 0) continue;
    if (delimiter != ' ' || at > start) cells.push_back(unquoted(line.substr(start, at - start)));
    start = at + 1;
  }
  cells.push_back(unquoted(line.substr(start)));
  return cells;
}

}  // namespace

std::vector<std::string_view> list_cells(const AnswerText& text) {
  const auto& words = text.words();
  if (words.size() == 2 && looks_like_number(words[1]) &&
      !mentions(";|,=:\"", words[0].substr(words[0].size() - 1))) {
    return words;
  }
  // Spreadsheets pad their rows with empty cells.
  const std::string_view line = text.line().substr(0, text.line().find_last_not_of(";,\t ") + 1);
  if (line.empty()) return {};
  for (const char delimiter : cell_delimiters) {
    std::vector<std::string_view> cells = split_cells(line, delimiter);
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    if (cells.size() != 1) return cells;
  }
  return {unquoted(line)};
}

std::vector<std::string_view> list_assignments(const AnswerText& text) {
  if (text.line().find('=') == text.line().rfind('=')) return {};
  const std::string_view line = text.line().substr(0, text.line().find_last_not_of(";,\t ") + 1);
  for (const char delimiter : {';', ',', '\t', ' '}) {
    const std::vector<std::string_view> parts = split_cells(line, delimiter);
    std::vector<std::string_view> cells;
    for (const std::string_view part : parts) {
      const std::vector<std::string_view> sides = split_cells(part, '=');
      if (sides.size() != 2) break;
      cells.insert(cells.end(), sides.begin(), sides.end());
    }
    if (parts.size() > 1 && cells.size() == 2 * parts.size()) return cells;
  }
  return {};
}

PrintedNumber cell_number(const AnswerText& text, std::string_view cell, int digits) {
  const std::size_t comma = cell.find(',');
  if (comma == std::string_view::npos) return text.number(cell, digits);
  std::string with_point(cell);
  with_point[comma] = '.';
  if (!looks_like_number(with_point)) return text.number(cell, digits);
  const bool below_one = cell.starts_with("0,") || cell.starts_with("-0,");
  if (cell.size() == comma + 4 && !below_one) {
    text.fail(cell, fmt::format("{} could mean {} or a thousand times as much; write it without "
                                "the comma",
                                in_quotes(cell), with_point));
  }
  return text.number(with_point, digits, text.locate(cell));
}

}  // namespace exact01::answers
