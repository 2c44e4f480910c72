#include <algorithm>
#include <unordered_set>

#include "exact01/answers/console.hpp"
#include "exact01/answers/readers.hpp"
#include "exact01/number/number_text.hpp"

namespace exact01::answers {
namespace {

std::vector<LiteralItem> position_fields(AnswerText& text) {
  std::vector<LiteralItem> fields;
  do {
    const std::string_view line = text.line();
    if (line.front() == '#' || is_prompt(line)) continue;
    std::size_t start = line.find_first_not_of(position_separators);
    while (start != std::string_view::npos) {
      const std::size_t end = line.find_first_of(position_separators, start);
      const std::string_view field = line.substr(start, end - start);
      fields.push_back({.place = field, .number = std::string(field)});
      start = line.find_first_not_of(position_separators, end);
    }
  } while (text.next());
  return fields;
}

bool all_made_of(const std::vector<LiteralItem>& fields, std::string_view letters) {
  return std::all_of(fields.begin(), fields.end(), [letters](const LiteralItem& field) {
    return !field.number.empty() && field.number.find_first_not_of(letters) == std::string::npos;
  });
}

void append_value(const AnswerText& text, std::string_view number, int digits, Location at,
                  std::vector<AnswerValue>& values) {
  text.step();
  values.push_back({"", values.size(), text.number(number, digits, at), at});
}

std::vector<AnswerValue> one_for_each(const AnswerText& text,
                                      const std::vector<LiteralItem>& fields, int digits) {
  std::vector<AnswerValue> values;
  for (const LiteralItem& field : fields) {
    append_value(text, field.number, digits, text.locate(field.place), values);
  }
  return values;
}

std::vector<AnswerValue> bits_of(const AnswerText& text, const std::vector<LiteralItem>& fields) {
  std::vector<AnswerValue> values;
  for (const LiteralItem& field : fields) {
    for (std::size_t k = 0; k < field.number.size(); ++k) {
      append_value(text, field.number.substr(k, 1), exact_printer,
                   text.locate(field.place.substr(k)), values);
    }
  }
  return values;
}

/// Nothing unless the numbers could be indices, which count from 1 and do not repeat.
std::optional<std::vector<AnswerValue>> ones_at(const std::vector<AnswerValue>& numbers) {
  std::vector<AnswerValue> values;
  std::unordered_set<std::size_t> seen;
  for (const AnswerValue& number : numbers) {
    if (number.number.value < 1 || number.number.value > SIZE_MAX) return std::nullopt;
    const auto index = numerator(number.number.value).convert_to<std::size_t>();
    if (!seen.insert(index).second) return std::nullopt;
    values.push_back({"", index - 1, {1}, number.at});
  }
  return values;
}

}  // namespace

Answer vector_answer(const AnswerText& text, const std::vector<LiteralItem>& fields, int digits) {
  Answer answer{
      .format = AnswerFormat::bits, .claim = AnswerClaim::feasible, .unlisted = Unlisted::error};
  if (all_made_of(fields, "01")) {
    answer.values = bits_of(text, fields);
    const auto is_a_number = [](const LiteralItem& field) {
      return field.number.size() <= max_number_digits &&
             (field.number.size() == 1 || field.number.front() != '0');
    };
    if (answer.values->size() > fields.size() &&
        std::all_of(fields.begin(), fields.end(), is_a_number)) {
      answer.as_vector = one_for_each(text, fields, digits);
    }
    return answer;
  }
  answer.values = one_for_each(text, fields, digits);
  if (!all_made_of(fields, "0123456789")) return answer;
  if (std::optional<std::vector<AnswerValue>> ones = ones_at(*answer.values)) {
    answer.format = AnswerFormat::indices;
    answer.unlisted = Unlisted::zero;
    answer.as_vector = std::exchange(answer.values, std::move(ones));
  }
  return answer;
}

Answer read_positions(AnswerText& text) {
  const std::vector<LiteralItem> fields = position_fields(text);
  if (fields.empty()) text.fail(Location{1, 1}, "the answer holds no values");
  return vector_answer(text, fields, unknown_printer);
}

}  // namespace exact01::answers
