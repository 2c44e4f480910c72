#pragma once

#include "exact01/audit/point/region.hpp"

namespace exact01::audit {

enum class ObjectiveMatch { exact, noise, negated, wrong };

/// Whether the answer's objective may have been printed with the opposite sign.
bool may_be_negated(const Model& model, const PrintedPoint& printed);

/// Compares the objective that the answer states with that of `point`, which it stands for. Excused
/// are the printer's rounding, the noise of doubles, and the effect of the small steps from the
/// printed values to `point`. The answer must state an objective.
ObjectiveMatch match_objective(const Model& model, const Region& region, const Point& point);

}  // namespace exact01::audit
