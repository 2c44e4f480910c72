// Answers as Python, numpy, scipy, R and Julia print them.

#include <fmt/core.h>

#include <algorithm>

#include "exact01/answers/console.hpp"
#include "exact01/answers/literal.hpp"
#include "exact01/answers/readers.hpp"

namespace exact01::answers {
namespace {

/// From `part`, a view into the source, to the end of the source.
std::string_view onwards_from(const AnswerText& text, std::string_view part) {
  const std::string_view all = text.source().text;
  return all.substr(static_cast<std::size_t>(part.data() - all.data()));
}

/// `line` without a notebook's "Out[3]:", and without the "x =" before a collection.
std::string_view without_label(std::string_view line) {
  if (line.starts_with("Out["))
    line = trim(line.substr(std::min(line.find(':'), line.size() - 1) + 1));
  const std::size_t mark = line.find_first_of("=:<([{");
  if (mark == std::string_view::npos || !mentions("=:<", line.substr(mark, 1))) return line;
  const std::string_view value = trim(line.substr(mark + (line.substr(mark, 2) == "<-" ? 2 : 1)));
  return opens_literal(value) ? value : line;
}

/// What a script prints above and below its values.
struct Remarks {
  std::optional<StatusLine> status;
  std::string_view objective;

  /// Returns whether `line` is such a remark, or a prompt or a comment.
  bool take(std::string_view line) {
    if (const std::optional<StatusLine> found = status_line(line); found && !status) {
      status = found;
      return true;
    }
    const std::size_t mark = line.find_first_of(":=");
    if (mark != std::string_view::npos && objective.empty() &&
        is_objective_label(trim(line.substr(0, mark))) &&
        looks_like_number(trim(line.substr(mark + 1)))) {
      objective = trim(line.substr(mark + 1));
      return true;
    }
    return is_prompt(line) || line.starts_with('#');
  }
};

/// The rest of the source, without the remarks at either end. `text` moves to its first line.
std::string_view body_of(AnswerText& text, Remarks& remarks) {
  while (remarks.take(text.line()) || without_label(text.line()).empty()) {
    if (!text.next()) return text.line();
  }
  std::string_view body = trim(onwards_from(text, without_label(text.line())));
  for (std::size_t end = body.rfind('\n'); end != std::string_view::npos; end = body.rfind('\n')) {
    text.step();
    if (!remarks.take(trim(body.substr(end)))) break;
    body = trim(body.substr(0, end));
  }
  return body;
}

std::string_view first_line(std::string_view body) {
  return trim(formats::take_line(body));
}

/// R and Julia show a matrix by rows but store it by columns, and the model could have either.
bool is_matrix(std::string_view line) {
  return line.starts_with("[,1]") || (mentions(line, "Matrix{") && line.ends_with(':'));
}

/// R starts each line of a vector with the index of its first value.
bool is_r_vector(std::string_view line) {
  return formats::take_word(line) == "[1]" && !trim(line).empty();
}

std::vector<LiteralItem> r_items(const AnswerText& text, std::string_view body) {
  std::vector<LiteralItem> items;
  while (!body.empty()) {
    std::string_view line = trim(formats::take_line(body));
    const std::string index = fmt::format("[{}]", items.size() + 1);
    if (const std::string_view word = formats::take_word(line); word != index) {
      text.fail(word, fmt::format("expected R's next line to start with {}", index));
    }
    const std::vector<LiteralItem> more = literal_items(text, line);
    items.insert(items.end(), more.begin(), more.end());
  }
  return items;
}

/// The count in Julia's "2-element Vector{Float64}:" or "Dict{String, Float64} with 2 entries:".
std::string_view julia_count(std::string_view line) {
  if (!line.ends_with(':')) return {};
  for (const std::string_view noun : {"-element ", " entries:", " entry:"}) {
    if (!mentions(line, noun)) continue;
    const std::string_view before = line.substr(0, line.find(noun));
    return before.substr(before.find_last_not_of("0123456789") + 1);
  }
  return {};
}

std::vector<LiteralItem> julia_items(const AnswerText& text, std::string_view body) {
  const std::string_view heading = trim(formats::take_line(body));
  const std::size_t count = text.count(julia_count(heading));
  std::vector<LiteralItem> items = literal_items(text, body);
  if (items.size() != count) {
    text.fail(heading,
              fmt::format("{} values are announced, but {} are listed", count, items.size()));
  }
  return items;
}

Answer answer_of(const AnswerText& text, const std::vector<LiteralItem>& items, int digits) {
  if (items.empty()) text.fail(Location{1, 1}, "the answer holds no values");
  if (items.front().name.empty()) return vector_answer(text, items, digits);
  Answer answer{.claim = AnswerClaim::feasible, .unlisted = Unlisted::zero_or_open};
  std::vector<AnswerValue>& values = answer.values.emplace();
  for (const LiteralItem& item : items) {
    if (is_idle_dummy(item.name, item.number)) continue;
    const Location at = text.locate(item.name);
    values.push_back({.name = std::string(item.name),
                      .number = text.number(item.number, digits, text.locate(item.place)),
                      .at = at});
  }
  return answer;
}

AnswerClaim scipy_claim(std::string_view status, bool has_point) {
  if (status == "0") return AnswerClaim::optimal;
  if (status == "2") return AnswerClaim::infeasible;
  if (status == "3") return AnswerClaim::unbounded;
  return status == "1" && has_point ? AnswerClaim::feasible : AnswerClaim::none;
}

}  // namespace

bool is_pasted(AnswerText text) {
  Remarks remarks;
  const std::string_view body = body_of(text, remarks);
  const std::string_view line = first_line(body);
  // A list may have names that start with a bracket, but it ends with a number.
  return is_r_vector(line) || is_matrix(line) || !julia_count(line).empty() ||
         (opens_literal(line) && formats::is_among(body.back(), ")]}"));
}

Answer read_pasted(AnswerText& text) {
  Remarks remarks;
  const std::string_view body = body_of(text, remarks);
  const std::string_view line = first_line(body);
  if (is_matrix(line)) {
    text.fail(line,
              "a matrix does not say in which order its values count; print it as a vector, or "
              "with names");
  }
  Answer answer = is_r_vector(line) ? answer_of(text, r_items(text, body), unknown_printer)
                  : !julia_count(line).empty()
                      ? answer_of(text, julia_items(text, body), unknown_printer)
                      : answer_of(text, literal_items(text, body), shortest_printer);
  if (!remarks.objective.empty())
    answer.objective = text.number(remarks.objective, unknown_printer);
  if (remarks.status) {
    answer.status = remarks.status->words;
    answer.claim = remarks.status->claim;
  }
  return answer;
}

Answer read_scipy(AnswerText& text) {
  // `fun` is passed over: scipy only minimises, so its sign need not be that of the model.
  Answer answer;
  std::string_view status;
  do {
    if (text.line().starts_with("status:")) status = text.after("status:");
    if (text.line().starts_with("x:") && text.after("x:") != "None") {
      const std::string_view body = onwards_from(text, text.after("x:"));
      answer = answer_of(text, literal_items(text, body, true), unknown_printer);
    }
  } while (text.next());
  if (status.empty()) text.fail(text.line(), "scipy's result has no status; is it cut short?");
  answer.status = fmt::format("status {}", status);
  answer.claim = scipy_claim(status, answer.values.has_value());
  return answer;
}

}  // namespace exact01::answers
