#pragma once

#include "exact01/audit/point/region.hpp"

namespace exact01::audit {

/// Whether the answer's stated objective, if it has one, is that of `report.point` to a relative
/// `tolerance`, beyond what the printer explains.
bool states_objective_within(const Model& model, const Region& region, const CheckReport& report,
                             const Rational& tolerance);

/// Of a refuted point.
CheckReport::Severity severity_of(const Model& model, const Region& region,
                                  const std::optional<Rational>& largest_miss,
                                  const CheckReport& report);

}  // namespace exact01::audit
