#include "exact01/checker/claim.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "exact01/certificate/layout.hpp"
#include "exact01/checker/rejection.hpp"
#include "exact01/model/evaluate.hpp"
#include "exact01/model/logic.hpp"

namespace exact01::checker {
namespace {

class VariableNames {
 public:
  explicit VariableNames(const Model& model) : model_(model) {
    for (std::size_t j = 0; j < model.variables.size(); ++j) index_[model.variables[j].name] = j;
  }

  [[nodiscard]] std::size_t index(const std::string& name, Reason reason) const {
    const auto found = index_.find(name);
    if (found != index_.end()) return found->second;
    throw Rejection(reason, fmt::format("the model has no variable '{}'", name));
  }

  [[nodiscard]] Point point(const std::vector<NamedValue>& values, Reason reason) const {
    Point point(index_.size());
    std::vector<std::size_t> mentions(index_.size());
    for (const auto& [name, value] : values) {
      const std::size_t j = index(name, reason);
      point[j] = value;
      ++mentions[j];
    }
    for (std::size_t j = 0; j < point.size(); ++j) {
      if (mentions[j] == 1) continue;
      throw Rejection(reason, fmt::format("'{}' is given {} value", model_.variables[j].name,
                                          mentions[j] == 0 ? "no" : "more than one"));
    }
    return point;
  }

 private:
  const Model& model_;
  std::unordered_map<std::string_view, std::size_t> index_;
};

void check_digest(const Model& model, const Certificate& certificate) {
  if (certificate.model_digest == model_digest(model)) return;
  throw Rejection(Reason::model,
                  fmt::format("the certificate is for another model (if the file is the right one, "
                              "it may need --numbers {}, with which the certificate was made)",
                              reading_word(certificate.numbers)));
}

/// A field that the status does not use would look checked without being so.
void check_fields(const Model& model, const Certificate& certificate, bool has_steps) {
  const auto is = [&](auto... claims) { return ((certificate.claim == claims) || ...); };
  const auto field = [&](std::string_view what, bool present, bool needed, bool allowed) {
    if (present ? needed || allowed : !needed) return;
    throw Rejection(Reason::status,
                    fmt::format("the status '{}' {} {}", claim_word(certificate.claim),
                                present ? "does not go with" : "needs", what));
  };
  using enum Claim;
  const bool solved = certificate.solution.has_value();
  field("a model with an objective", model.objective.has_value(), is(optimal, unbounded, range),
        true);
  field("a solution", solved, is(optimal, feasible, unbounded), is(range));
  field("an objective value", certificate.objective.has_value(), solved && model.objective, solved);
  field("a ray", certificate.ray.has_value(), is(unbounded), false);
  field("a bound", certificate.bound.has_value(), is(range), false);
  field("a region", !certificate.region.empty(), false, is(violated));
  field("a count", certificate.count.has_value(), false, is(optimal, feasible, infeasible));
  // They drop feasible points, and take no heed of a region.
  field("reductions", !certificate.reductions.empty(), false,
        !certificate.count && is(optimal, infeasible, range));
  field("proof steps", has_steps, false, certificate.count || !is(feasible, unbounded));
}

void check_objective(const Model& model, const Point& point, const Rational& stated,
                     Poller& poller) {
  Rational value;
  if (model.objective) {
    value = polled_value(model.objective->terms, point, poller) + model.objective->constant;
  }
  if (value == stated) return;
  throw Rejection(Reason::objective,
                  fmt::format("the solution's objective is {}, not {}", to_readable_text(value),
                              to_readable_text(stated)));
}

bool meets_limit(const Rational& slope, const auto& limited) {
  return (slope > 0 && limited.upper) || (slope < 0 && limited.lower);
}

/// No binary moves along the ray, so the constraint holds on all of it if one alternative does.
/// For a set, that one must leave room for the non-zeros of both the start and the ray.
void check_ray_in_logic(const Model& model, const Point& start, const Point& ray, Poller& poller) {
  Point along = start;
  for (std::size_t j = 0; j < along.size(); ++j) {
    if (along[j].is_zero()) along[j] = ray[j];
  }
  for (const LogicalConstraint& constraint : model.logic) {
    const bool is_set = std::holds_alternative<SosConstraint>(constraint);
    for (const Row& row : nearest_alternative(constraint, is_set ? along : start)) {
      const Rational value = polled_value(row.terms, start, poller);
      if (value >= row.lower.value_or(value) && value <= row.upper.value_or(value) &&
          !meets_limit(polled_value(row.terms, ray, poller), row)) {
        continue;
      }
      throw Rejection(Reason::ray, fmt::format("among the {}, the ray leaves {}",
                                               kind_of(constraint), name_of(model, constraint)));
    }
  }
}

void check_ray(const Model& model, const Point& start, const Point& ray, Poller& poller) {
  for (std::size_t j = 0; j < ray.size(); ++j) {
    const Variable& variable = model.variables[j];
    if (meets_limit(ray[j], variable) || (!variable.values.empty() && ray[j] != 0) ||
        (variable.integer && !is_integer(ray[j]))) {
      throw Rejection(Reason::ray, fmt::format("the ray leaves the domain of {}", variable.name));
    }
  }
  for (const Row& row : model.rows) {
    if (!meets_limit(polled_value(row.terms, ray, poller), row)) continue;
    throw Rejection(Reason::ray, fmt::format("the ray leaves row {}", row.name));
  }
  check_ray_in_logic(model, start, ray, poller);
  if (!model.objective->prefers(polled_value(model.objective->terms, ray, poller), 0)) {
    throw Rejection(Reason::ray, "the ray does not improve the objective");
  }
}

Goal goal_of(const Model& model, const Certificate& certificate) {
  Goal goal{.counts = certificate.count.has_value()};
  switch (certificate.claim) {
    case Claim::optimal:
    case Claim::range: {
      const int sign = model.objective->sense == Sense::minimise ? 1 : -1;
      const Bound& value = certificate.claim == Claim::range ? certificate.bound  //
                                                             : certificate.objective;
      goal.cost = model.objective->terms;
      for (Term& term : goal.cost) term.coefficient *= sign;
      goal.limit = sign * (*value - model.objective->constant);
      goal.has_cutoff = !goal.counts;
      break;
    }
    case Claim::infeasible:
    case Claim::violated:
      goal.limit = 1;
      break;
    case Claim::feasible:
    case Claim::unbounded:
      goal.needs_steps = goal.counts;
  }
  return goal;
}

}  // namespace

Rational polled_value(const LinearForm& terms, const Point& point, Poller& poller) {
  Rational sum;
  for (const auto& [variable, coefficient] : terms) {
    if (point[variable].is_zero()) continue;
    poller.watch(point[variable]);
    sum += coefficient * point[variable];
    poller.watch(sum);
  }
  return sum;
}

void check_point(const Model& model, const Point& point, const std::string& what, Poller& poller) {
  using Kind = Violation::Kind;
  const auto fail = [&](const Violation& violation) {
    throw Rejection(Reason::point,
                    fmt::format("{} is not feasible: {}", what, describe(model, violation)));
  };
  const auto within = [&](Kind kind, std::size_t index, const Rational& value, const auto& limits,
                          const LinearForm& terms = {}) {
    if (limits.lower && value < *limits.lower) fail({kind, index, value, *limits.lower, terms});
    if (limits.upper && value > *limits.upper) fail({kind, index, value, *limits.upper, terms});
  };
  for (std::size_t j = 0; j < point.size(); ++j) {
    const Variable& variable = model.variables[j];
    const std::vector<Integer>& values = variable.values;
    poller.watch(point[j]);
    within(Kind::bound, j, point[j], variable);
    if (variable.integer && !is_integer(point[j])) fail({Kind::integrality, j, point[j]});
    if (!values.empty() && !std::binary_search(values.begin(), values.end(), numerator(point[j]))) {
      fail({Kind::value_set, j, point[j]});
    }
  }
  for (std::size_t i = 0; i < model.rows.size(); ++i) {
    within(Kind::row, i, polled_value(model.rows[i].terms, point, poller), model.rows[i]);
  }
  for (std::size_t k = 0; k < model.logic.size(); ++k) {
    poller.step();
    for (const Row& row : nearest_alternative(model.logic[k], point)) {
      within(Kind::logic, k, polled_value(row.terms, point, poller), row, row.terms);
    }
  }
}

Goal check_claim(const Model& model, const Certificate& certificate, Poller& poller) {
  return check_claim(model, certificate, !certificate.proof.empty(), poller);
}

Goal check_claim(const Model& model, const Certificate& certificate, bool has_steps,
                 Poller& poller) {
  check_digest(model, certificate);
  check_fields(model, certificate, has_steps);
  const VariableNames names(model);
  Goal goal = goal_of(model, certificate);
  if (certificate.solution) {
    const Point& point = goal.solution.emplace(names.point(*certificate.solution, Reason::point));
    check_point(model, point, "the solution", poller);
    if (certificate.objective) check_objective(model, point, *certificate.objective, poller);
  }
  if (certificate.ray)
    check_ray(model, *goal.solution, names.point(*certificate.ray, Reason::ray), poller);
  for (const auto& [name, lower, upper] : certificate.region) {
    goal.region.push_back({names.index(name, Reason::point), lower, upper});
  }
  return goal;
}

std::string claim_text(const Model& model, const Certificate& certificate) {
  const std::string value = to_readable_text(certificate.objective.value_or(0));
  std::string text;
  switch (certificate.claim) {
    case Claim::optimal:
      text = "the optimum is " + value;
      break;
    case Claim::feasible:
      text = "the solution is feasible" + (model.objective ? ", with objective " + value : "");
      break;
    case Claim::infeasible:
      return "the model is infeasible";
    case Claim::unbounded:
      return "the model is unbounded";
    case Claim::range:
      text = "no objective value is better than " + to_readable_text(*certificate.bound);
      return certificate.solution ? text + ", and the solution reaches " + value : text;
    case Claim::violated:
      return "no point in the certificate's region is feasible";
  }
  if (!certificate.count) return text;
  return fmt::format("{}, and the number of feasible points is {}", text,
                     to_text(*certificate.count));
}

}  // namespace exact01::checker
