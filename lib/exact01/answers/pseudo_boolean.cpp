#include <fmt/core.h>

#include "exact01/answers/readers.hpp"

namespace exact01::answers {
namespace {

AnswerClaim competition_claim(const AnswerText& text, std::string_view status) {
  if (same_words(status, "OPTIMUM FOUND")) return AnswerClaim::optimal;
  if (same_words(status, "SATISFIABLE")) return AnswerClaim::feasible;
  if (same_words(status, "UNSATISFIABLE")) return AnswerClaim::infeasible;
  if (same_words(status, "UNKNOWN") || same_words(status, "UNSUPPORTED")) return AnswerClaim::none;
  text.fail(status, fmt::format("{} is not a status; expected OPTIMUM FOUND, SATISFIABLE, "
                                "UNSATISFIABLE, UNKNOWN or UNSUPPORTED",
                                in_quotes(status)));
}

void read_literals(const AnswerText& text, std::vector<AnswerValue>& values) {
  for (std::size_t k = 1; k < text.words().size(); ++k) {
    std::string_view name = text.words()[k];
    const bool negated = name.front() == '-' || name.front() == '~';
    if (negated) name.remove_prefix(1);
    if (name.empty()) text.fail(text.words()[k], "expected a variable after the sign");
    values.push_back(
        {.name = std::string(name), .number = {negated ? 0 : 1}, .at = text.locate(name)});
  }
}

}  // namespace

Answer read_pseudo_boolean(AnswerText& text) {
  Answer answer{.format = AnswerFormat::pseudo_boolean};
  Location status_at;
  do {
    const std::string_view kind = text.words()[0];
    if (opens_with(text.line(), "c Answer:")) {
      // clasp can print every solution that it meets. The last one counts.
      answer.values.reset();
    } else if (kind == "o") {
      answer.objective = text.number(text.after("o"), exact_printer);
    } else if (kind == "v") {
      if (!answer.values) answer.values.emplace();
      read_literals(text, *answer.values);
    } else if (kind == "s") {
      if (!answer.status.empty()) text.fail(kind, "there is a second 's' line");
      status_at = text.locate(kind);
      answer.claim = competition_claim(text, text.after("s"));
      answer.status = text.after("s");
    }
  } while (text.next());

  if (answer.claim == AnswerClaim::infeasible && (answer.values || answer.objective)) {
    text.fail(status_at, "the answer says UNSATISFIABLE, yet reports a solution");
  }
  if (answer.values) {
    if (answer.status.empty()) answer.claim = AnswerClaim::feasible;
    answer.unlisted = unlisted_by_zeros(*answer.values);
  }
  return answer;
}

}  // namespace exact01::answers
