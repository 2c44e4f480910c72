#pragma once

#include <cstddef>
#include <vector>

#include "exact01/model/model.hpp"
#include "exact01/runtime/budget.hpp"

namespace exact01::conflict {

/// Model rotation, as in SAT solving. A point that fails just one row of an infeasible model shows
/// that this row is needed. Moving one variable until the row holds often leaves a point that fails
/// just one other, and so on, which spares a search for each.
///
/// `point` must fail `row` of `model` and nothing else. Marks in `needed` each further row that is
/// reached. Throws Stopped.
void rotate(const Model& model, Point point, std::size_t row, std::vector<bool>& needed,
            const Budget& budget);

}  // namespace exact01::conflict
