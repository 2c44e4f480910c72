#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "exact01/answers/answer.hpp"

// Any bytes give an answer or a clear error, and each number lies within its own interval.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace exact01;
  try {
    const Answer answer = parse_answer(decode_source("fuzz", std::string(data, data + size)));
    if (!answer.values) return 0;
    for (const AnswerValue& value : *answer.values) {
      const PrintedNumber& number = value.number;
      if (number.lowest() > number.value || number.highest() < number.value) std::abort();
    }
  } catch (const InputError&) {
    return 0;
  } catch (const Stopped&) {
    return 0;
  }
  return 0;
}
