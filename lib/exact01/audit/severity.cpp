#include "exact01/audit/severity.hpp"

#include <algorithm>

#include "exact01/audit/point/stated_objective.hpp"

namespace exact01::audit {
namespace {

bool is_beaten(const Region& region, const CheckReport& report) {
  if (report.model_status == Status::unbounded) return true;
  const std::optional<Rational>& best =
      report.best_objective ? report.best_objective : report.rival_objective;
  if (!best) return false;
  const Rational behind = report.feasibility == CheckReport::Part::holds
                              ? report.gap.value_or(0)
                              : region.misses().behind(*best);
  return behind > usual_gap() * abs(*report.objective);
}

}  // namespace

bool states_objective_within(const Model& model, const Region& region, const CheckReport& report,
                             const Rational& tolerance) {
  const PrintedNumber* stated = region.printed().objective;
  if (stated == nullptr || match_objective(model, region, *report.point) != ObjectiveMatch::wrong) {
    return true;
  }
  const Rational value = report.objective.value_or(0);
  const Rational error = abs(std::clamp(value, stated->lowest(), stated->highest()) - value);
  return error <= tolerance * std::max(Rational(1), abs(value));
}

CheckReport::Severity severity_of(const Model& model, const Region& region,
                                  const std::optional<Rational>& largest_miss,
                                  const CheckReport& report) {
  const bool point_passes = report.feasibility == CheckReport::Part::holds ||
                            (largest_miss && *largest_miss <= usual_tolerance());
  const bool negligible = point_passes && !is_beaten(region, report) &&
                          states_objective_within(model, region, report, usual_tolerance());
  return negligible ? CheckReport::Severity::negligible : CheckReport::Severity::serious;
}

}  // namespace exact01::audit
