#include "exact01/answers/readers.hpp"

namespace exact01::answers {

Answer read_python_mip(AnswerText& text) {
  // It calls every point feasible, optimal or not, and lists no zeros.
  Answer answer{.format = AnswerFormat::python_mip, .claim = AnswerClaim::feasible};
  text.require_words(5, 5, "'Feasible solution - objective' and a number");
  answer.objective = text.number(text.words().back(), shortest_printer);
  std::vector<AnswerValue>& values = answer.values.emplace();
  while (text.next()) {
    text.require_words(3, 4, "python-mip's index, name, value and cost");
    values.push_back(text.value(text.words()[1], text.words()[2], shortest_printer));
  }
  return answer;
}

}  // namespace exact01::answers
