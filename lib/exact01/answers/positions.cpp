#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "exact01/answers/readers.hpp"

namespace exact01::answers {
namespace {

std::vector<std::string_view> position_fields(AnswerText& text) {
  std::vector<std::string_view> fields;
  do {
    const std::string_view line = text.line();
    if (line.front() == '#') continue;
    std::size_t start = line.find_first_not_of(position_separators);
    while (start != std::string_view::npos) {
      const std::size_t end = line.find_first_of(position_separators, start);
      fields.push_back(line.substr(start, end - start));
      start = line.find_first_not_of(position_separators, end);
    }
  } while (text.next());
  return fields;
}

bool all_made_of(const std::vector<std::string_view>& fields, std::string_view letters) {
  return std::all_of(fields.begin(), fields.end(), [letters](std::string_view field) {
    return field.find_first_not_of(letters) == std::string_view::npos;
  });
}

void append_value(const AnswerText& text, std::string_view field, int digits,
                  std::vector<AnswerValue>& values) {
  text.step();
  values.push_back({"", values.size(), text.number(field, digits), text.locate(field)});
}

std::vector<AnswerValue> ones_at(const AnswerText& text,
                                 const std::vector<std::string_view>& fields) {
  std::vector<AnswerValue> values;
  values.reserve(fields.size());
  std::unordered_set<std::size_t> seen;
  for (const std::string_view field : fields) {
    const std::size_t index = text.count(field);
    if (index == 0 || !seen.insert(index).second) {
      text.fail(field, fmt::format("whole numbers without names are read as the indices of the "
                                   "ones, which count from 1 and do not repeat, so {} does not "
                                   "fit; to give values, write a name before each",
                                   index));
    }
    values.push_back({"", index - 1, {1}, text.locate(field)});
  }
  return values;
}

}  // namespace

Answer read_positions(AnswerText& text) {
  const std::vector<std::string_view> fields = position_fields(text);
  if (fields.empty()) text.fail(Location{1, 1}, "the answer holds no values");
  Answer answer{
      .format = AnswerFormat::bits, .claim = AnswerClaim::feasible, .unlisted = Unlisted::error};
  std::vector<AnswerValue>& values = answer.values.emplace();
  if (all_made_of(fields, "01")) {
    for (const std::string_view field : fields) {
      for (std::size_t k = 0; k < field.size(); ++k) {
        append_value(text, field.substr(k, 1), exact_printer, values);
      }
    }
  } else if (all_made_of(fields, "0123456789")) {
    answer.format = AnswerFormat::indices;
    answer.unlisted = Unlisted::zero;
    values = ones_at(text, fields);
  } else {
    for (const std::string_view field : fields) append_value(text, field, unknown_printer, values);
  }
  return answer;
}

}  // namespace exact01::answers
