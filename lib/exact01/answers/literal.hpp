#pragma once

// The collections that Python, numpy, R and Julia print, flattened.

#include <string_view>
#include <vector>

#include "exact01/answers/answer_text.hpp"

namespace exact01::answers {

struct LiteralItem {
  std::string_view name;   ///< Empty in a vector.
  std::string_view place;  ///< Of the value, in the source.
  std::string number;      ///< As `parse_number` takes it.
};

/// Whether `text` opens with a bracket, or with a constructor such as `array(` or `Dict{`.
bool opens_literal(std::string_view text);

/// The values in `body`, a view into the source; either all have a name or none has. With
/// `only_first`, it ends with the bracket that closes the first collection. Throws InputError.
std::vector<LiteralItem> literal_items(const AnswerText& text, std::string_view body,
                                       bool only_first = false);

}  // namespace exact01::answers
