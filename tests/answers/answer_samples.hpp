#pragma once

#include <string>

#include "exact01/answers/answer.hpp"
#include "exact01/number/number_text.hpp"

namespace exact01::test {

inline Answer answer_from(const std::string& text) {
  return parse_answer(decode_source("a", text));
}

/// Such as "cbc optimal 5/2: a=1 #1=0", where #1 is a position.
inline std::string summary_of(const Answer& answer) {
  std::string text = std::string(to_text(answer.format)) + " " + std::string(to_text(answer.claim));
  if (answer.objective) text += " " + to_text(answer.objective->value);
  if (!answer.values) return text;
  text += ":";
  for (const AnswerValue& value : *answer.values) {
    text += " " + (value.name.empty() ? "#" + std::to_string(value.position) : value.name);
    text += "=" + to_text(value.number.value);
  }
  return text;
}

/// The summary of the answer in `text`, or the error that it gives.
inline std::string reading_of(const std::string& text) {
  try {
    return summary_of(answer_from(text));
  } catch (const InputError& error) {
    return error.what();
  }
}

}  // namespace exact01::test
