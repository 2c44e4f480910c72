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

/// Moves past prompts, comments and a status. Returns what is left of the line it stops on.
std::string_view skip_preamble(AnswerText& text, std::optional<StatusLine>& status) {
  do {
    if (const std::optional<StatusLine> found = status_line(text.line()); found && !status) {
      status = found;
    } else if (!is_prompt(text.line()) && !text.line().starts_with('#')) {
      if (const std::string_view rest = without_label(text.line()); !rest.empty()) return rest;
    }
  } while (text.next());
  return text.line();
}

/// R starts each line of a vector with the index of its first value.
bool is_r_vector(std::string_view line) {
  return formats::take_word(line) == "[1]" && !trim(line).empty();
}

std::vector<LiteralItem> r_items(AnswerText& text) {
  std::vector<LiteralItem> items;
  do {
    if (is_prompt(text.line()) || text.line() == ">") continue;
    const std::string index = fmt::format("[{}]", items.size() + 1);
    if (text.words()[0] != index) {
      text.fail(text.line(), fmt::format("expected R's next line to start with {}", index));
    }
    const std::vector<LiteralItem> more = literal_items(text, text.after(index));
    items.insert(items.end(), more.begin(), more.end());
  } while (text.next());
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

std::vector<LiteralItem> julia_items(const AnswerText& text, std::string_view heading) {
  const std::size_t count = text.count(julia_count(heading));
  std::string_view body = onwards_from(text, heading).substr(heading.size());
  body = body.substr(0, body.find("\njulia>"));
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
  std::optional<StatusLine> status;
  const std::string_view line = skip_preamble(text, status);
  // A list may have names that start with a bracket, but it ends with a number.
  const std::string_view body = trim(onwards_from(text, line));
  return is_r_vector(line) || !julia_count(line).empty() ||
         (opens_literal(line) && formats::is_among(body.back(), ")]}"));
}

Answer read_pasted(AnswerText& text) {
  std::optional<StatusLine> status;
  const std::string_view line = skip_preamble(text, status);
  Answer answer;
  if (is_r_vector(line)) {
    answer = answer_of(text, r_items(text), unknown_printer);
  } else if (!julia_count(line).empty()) {
    answer = answer_of(text, julia_items(text, line), unknown_printer);
  } else {
    answer = answer_of(text, literal_items(text, onwards_from(text, line)), shortest_printer);
  }
  if (status) {
    answer.status = status->words;
    answer.claim = status->claim;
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
