#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "exact01/model/model.hpp"
#include "exact01/solve/short_proof/work_cap.hpp"

namespace exact01 {

/// Row index → multiplier.
using RowWeights = std::map<std::size_t, Rational>;

/// A combination of equality rows that no point satisfies even without bounds: it reads 0 = b, or
/// has only integer variables and a side that the coefficients' common divisor does not divide.
/// Variables that `box` fixes count as constants. If such a combination exists it is found, unless
/// `work` is exhausted first.
std::optional<RowWeights> unsolvable_combination(const Model& model,
                                                 const std::vector<Variable>& box, WorkCap work);

}  // namespace exact01
