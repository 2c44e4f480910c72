#include "exact01/audit/point/stated_objective.hpp"

#include <algorithm>

namespace exact01::audit {
namespace {

/// What it takes to tell noise in an objective from an error.
struct ObjectiveScale {
  /// The sum of the terms' magnitudes, to which rounding errors are proportional; at least 1.
  Rational size = 1;
  /// The step between neighbouring values; nothing if a continuous variable takes part.
  std::optional<Rational> step = Rational(0);
};

ObjectiveScale objective_scale(const Model& model, const Point& point) {
  ObjectiveScale scale;
  if (!model.objective) return scale;
  Rational size = abs(model.objective->constant);
  for (const auto& [variable, coefficient] : model.objective->terms) {
    if (point[variable] != 0) size += abs(coefficient * point[variable]);
    if (model.variables[variable].is_fixed()) continue;
    if (!model.variables[variable].integer) scale.step.reset();
    if (scale.step) scale.step = common_unit(*scale.step, coefficient);
  }
  scale.size = std::max(scale.size, size);
  return scale;
}

/// Noise that the printed values do not show. Where the objective moves in steps, it stays well
/// below one of them unless doubles themselves cannot tell two apart.
Rational hidden_noise(const ObjectiveScale& scale) {
  if (!scale.step || *scale.step == 0) return scale.size * power(10, -9);
  return std::clamp(*scale.step / 4, scale.size * power(10, -13), scale.size * power(10, -6));
}

/// How far the objective of the solver's own point may be from that of `point`.
Span printed_offset(const Model& model, const Region& region, const Point& point) {
  Span offset;
  if (!model.objective) return offset;
  for (const auto& [variable, coefficient] : model.objective->terms) {
    const PrintedNumber* printed = region.printed(variable);
    if (printed == nullptr) continue;
    if (!model.variables[variable].integer) {
      const Span blur = *region.blur(variable, Leeway::printing);
      const Span values{printed->value + blur.lower, printed->value + blur.upper};
      const bool rising = coefficient > 0;
      offset.lower += coefficient * ((rising ? values.lower : values.upper) - point[variable]);
      offset.upper += coefficient * ((rising ? values.upper : values.lower) - point[variable]);
    } else if (!is_integer(printed->value)) {
      const Rational shift = coefficient * (printed->value - point[variable]);
      offset.lower += shift;
      offset.upper += shift;
    }
  }
  return offset;
}

Span excusable_objectives(const Model& model, const Region& region, const Point& point) {
  const ObjectiveScale scale = objective_scale(model, point);
  const Span offset = printed_offset(model, region, point);
  // A huge coefficient can turn a tiny step into a real error, which is not excused.
  const Rational most = std::max(scale.size * power(10, -4), scale.step.value_or(0) / 2);
  const Rational value = objective_value(model, point);
  const Rational noise = hidden_noise(scale);
  return {value + std::clamp(offset.lower, -most, Rational(0)) - noise,
          value + std::clamp(offset.upper, Rational(0), most) + noise};
}

}  // namespace

bool may_be_negated(const Model& model, const PrintedPoint& printed) {
  return printed.format == AnswerFormat::cbc && model.objective &&
         model.objective->sense == Sense::maximise;
}

ObjectiveMatch match_objective(const Model& model, const Region& region, const Point& point) {
  const PrintedNumber& stated = *region.printed().objective;
  if (stated.value == objective_value(model, point)) return ObjectiveMatch::exact;
  if (stated.digits == 0 && stated.places == 0) return ObjectiveMatch::wrong;
  const Span excusable = excusable_objectives(model, region, point);
  const auto meets = [&](const Rational& lowest, const Rational& highest) {
    return lowest <= excusable.upper && highest >= excusable.lower;
  };
  if (meets(stated.lowest(), stated.highest())) return ObjectiveMatch::noise;
  if (may_be_negated(model, region.printed()) && meets(-stated.highest(), -stated.lowest())) {
    return ObjectiveMatch::negated;
  }
  return ObjectiveMatch::wrong;
}

}  // namespace exact01::audit
