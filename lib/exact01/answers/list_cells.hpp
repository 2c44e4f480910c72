#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "exact01/answers/answer_text.hpp"

namespace exact01::answers {

/// The cells of the current line of a list, unquoted. People separate them by blanks, commas,
/// semicolons, tabs, `=`, `:` or `|`, and names such as `x[0,3]` hold some of those themselves.
std::vector<std::string_view> list_cells(const AnswerText& text);

/// Names and values in turn, if the current line is like `x=1, y=0`; otherwise nothing.
std::vector<std::string_view> list_assignments(const AnswerText& text);

/// The number in a cell, which may have a decimal comma.
PrintedNumber cell_number(const AnswerText& text, std::string_view cell, int digits);

}  // namespace exact01::answers
