#pragma once

#include <functional>
#include <string>
#include <vector>

#include "exact01/answers/answer_text.hpp"

namespace exact01::answers {

/// One value of a JSON text. Numbers keep their spelling, so that none passes through a double.
struct JsonLeaf {
  enum class Kind { null, scalar, container };

  /// The keys that lead here. An array adds an empty one.
  std::vector<std::string> path;
  Kind kind = Kind::null;
  std::string text;
  Location at;
};

/// Calls `visit` for each value, and for each object or array as it opens, without building a
/// tree: a certificate's proof can be far larger than its claim. Throws InputError.
void visit_json(const AnswerText& text, const std::function<void(const JsonLeaf&)>& visit);

}  // namespace exact01::answers
