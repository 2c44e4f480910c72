#pragma once

#include <string>
#include <vector>

#include "exact01/answers/answer.hpp"
#include "exact01/model/model.hpp"

namespace exact01::audit {

/// An answer's point in the model's order. It points into the answer.
struct PrintedPoint {
  /// Null for a continuous variable that the answer leaves to be worked out.
  std::vector<const PrintedNumber*> values;
  std::vector<std::string> notes;
};

/// `answer` must have values. Throws InputError unless each belongs to a variable of `model`, and
/// every variable is accounted for.
PrintedPoint match_values(const Model& model, const Answer& answer);

}  // namespace exact01::audit
