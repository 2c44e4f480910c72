#include <fmt/core.h>

#include "exact01/answers/readers.hpp"

namespace exact01::answers {
namespace {

constexpr int highs_digits = 15;
constexpr int highs_places = 12;
constexpr int highs_pretty_digits = 6;

AnswerClaim highs_claim(std::string_view status, bool has_feasible_point) {
  if (same_words(status, "Optimal")) return AnswerClaim::optimal;
  if (same_words(status, "Infeasible")) return AnswerClaim::infeasible;
  if (same_words(status, "Unbounded")) return AnswerClaim::unbounded;
  return has_feasible_point ? AnswerClaim::feasible : AnswerClaim::none;
}

void require_heading(AnswerText& text, std::string_view heading) {
  text.require_next(fmt::format("'{}'", heading));
  if (!opens_with(text.line(), heading)) {
    text.fail(text.line(),
              fmt::format("expected '{}', but found {}", heading, in_quotes(text.line())));
  }
}

void read_highs_columns(AnswerText& text, Answer& answer) {
  require_heading(text, "# Columns");
  std::string_view announced = text.after("# Columns");
  const bool sparse = announced.starts_with('-') || announced == "0";
  if (announced.starts_with('-')) announced.remove_prefix(1);
  const std::size_t count = text.count(announced);
  answer.unlisted = sparse ? Unlisted::zero : Unlisted::error;
  answer.values.emplace();
  const std::string all = fmt::format("all {} columns are listed", count);
  for (std::size_t column = 0; column < count; ++column) {
    text.require_next(all);
    const std::size_t words = sparse ? 3 : 2;
    text.require_words(words, words, sparse ? "a name, value and index" : "a name and a value");
    answer.values->push_back(text.value(text.words()[0], text.words()[1], highs_digits));
    // Small values get fewer digits, since HiGHS prints nothing below about 1e-13.
    PrintedNumber& number = answer.values->back().number;
    if (!is_integer(number.value) && abs(number.value) < 100) number.places = highs_places;
  }
  if (text.next() && !text.line().starts_with('#')) {
    text.fail(text.line(), fmt::format("there are more columns than the {} announced", count));
  }
}

/// The Primal cell of a line of the table. Status, Primal, Dual and Type may each be blank.
std::optional<std::string_view> primal_cell(const AnswerText& text) {
  const auto& words = text.words();
  const auto is_cell = [](std::string_view word) {
    return looks_like_number(word) || word.ends_with("inf") || word.ends_with("nan");
  };
  const std::size_t primal = is_cell(words[1]) ? 3 : 4;
  if (primal + 1 < words.size() && is_cell(words[primal])) return words[primal];
  return std::nullopt;
}

void read_highs_table(AnswerText& text, Answer& answer) {
  require_heading(text, "Index");
  std::vector<AnswerValue> values;
  std::size_t columns = 0;
  for (text.require_next("'Rows'"); !same_words(text.line(), "Rows"); text.require_next("'Rows'")) {
    text.require_words(4, 8, "a line of HiGHS's table of columns");
    if (text.count(text.words()[0]) != columns++) {
      text.fail(text.line(), "the indices are out of order");
    }
    if (const auto primal = primal_cell(text)) {
      PrintedNumber number = text.number(*primal, highs_pretty_digits);
      const std::string_view name = text.words().back();
      values.push_back(
          {.name = std::string(name), .number = std::move(number), .at = text.locate(name)});
    }
    if (!values.empty() && values.size() != columns) {
      text.fail(text.line(), "only some of the columns have a value");
    }
  }
  if (!values.empty()) answer.values = std::move(values);
}

}  // namespace

Answer read_highs(AnswerText& text) {
  Answer answer{.format = AnswerFormat::highs};
  if (same_words(text.line(), "Model status")) {
    text.require_next("the model status");
    answer.status = text.line();
    require_heading(text, "# Primal solution values");
  }
  text.require_next("the primal solution");
  const bool feasible = same_words(text.line(), "Feasible");
  answer.claim = highs_claim(answer.status, feasible);
  if (same_words(text.line(), "None")) return answer;
  if (!feasible && !same_words(text.line(), "Infeasible")) {
    text.fail(text.line(), "expected 'Feasible', 'Infeasible' or 'None'");
  }
  if (feasible && answer.claim == AnswerClaim::infeasible) {
    text.fail(text.line(), "the answer calls the model infeasible, yet its point feasible");
  }
  require_heading(text, "Objective");
  const std::string_view objective = text.after("Objective");
  if (feasible || !objective.ends_with("inf")) {
    answer.objective = text.number(objective, highs_digits);
  }
  read_highs_columns(text, answer);
  return answer;
}

Answer read_highs_pretty(AnswerText& text) {
  Answer answer{.format = AnswerFormat::highs_pretty, .unlisted = Unlisted::error};
  read_highs_table(text, answer);
  while (!opens_with(text.line(), "Model status:")) text.require_next("'Model status:'");
  answer.status = text.after("Model status:");
  require_heading(text, "Objective value:");
  const std::string_view objective = text.after("Objective value:");
  if (!objective.ends_with("inf")) answer.objective = text.number(objective, highs_pretty_digits);
  answer.claim = highs_claim(answer.status, answer.values && answer.objective);
  return answer;
}

}  // namespace exact01::answers
