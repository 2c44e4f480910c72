#include "exact01/audit/report/big_m.hpp"

#include <algorithm>

#include "exact01/audit/model_size.hpp"
#include "exact01/solve/branch/lp/exact_lp.hpp"

namespace exact01::audit {

std::optional<BigM> big_m_behind(const Model& model, const CheckReport& report) {
  if (report.unexplained_violations == 0 || report.violations.front().kind != Violation::Kind::row)
    return {};
  const Violation& worst = report.violations.front();
  const Row& row = model.rows[worst.index];
  if ((row.lower && row.upper) || row.terms.size() < 2) return {};
  const Term& largest = *std::max_element(
      row.terms.begin(), row.terms.end(),
      [](const Term& a, const Term& b) { return abs(a.coefficient) < abs(b.coefficient); });
  const Variable& variable = model.variables[largest.variable];
  const Rational size = abs(largest.coefficient);
  if (!variable.integer || variable.lower != 0 || variable.upper != 1) return {};
  const Rational& value = (*report.point)[largest.variable];
  // Its other value must loosen the row.
  const bool loosens = ((largest.coefficient > 0) == (value == 0)) == (worst.value < worst.limit);
  // Less than this is not a solver's tolerance at work, but the last digits of a tight M.
  const bool is_leak =
      worst.excess() >= size * power(10, -10) && worst.excess() <= size * power(10, -4);
  const auto is_far_smaller = [&](const Term& term) {
    return &term == &largest || 1000 * abs(term.coefficient) <= size;
  };
  if (!loosens || (value != 0 && value != 1) || !is_leak ||
      !std::ranges::all_of(row.terms, is_far_smaller)) {
    return {};
  }
  return BigM{worst.index, largest.variable, size};
}

std::optional<Rational> sufficient_m(const Model& model, const CheckReport& report,
                                     const BigM& big_m, const Budget& budget) {
  if (!is_worth_more_evidence(model)) return std::nullopt;
  const Violation& worst = report.violations.front();
  // How far the other terms can take the row past its side. Every optimal point is in the
  // relaxation, so none needs more from the binary than that.
  Model relaxed = model;
  LinearForm rest = model.rows[big_m.row].terms;
  const auto binary = std::ranges::find(rest, big_m.binary, &Term::variable);
  const Rational offset = binary->coefficient * (*report.point)[big_m.binary] - worst.limit;
  rest.erase(binary);
  const bool above = worst.value > worst.limit;
  if (model.objective && report.best_objective) {
    // Often nothing but their cost keeps the other terms small.
    const Rational side = *report.best_objective - model.objective->constant;
    relaxed.add_row(
        "as good", model.objective->terms,
        model.objective->sense == Sense::minimise ? Relation::at_most : Relation::at_least, side);
  }
  relaxed.set_objective(above ? Sense::maximise : Sense::minimise, std::move(rest), offset);
  try {
    const branch::ExactSolution furthest =
        branch::solve_relaxation(relaxed, budget.slice(seconds_for_evidence));
    if (furthest.outcome != branch::ExactSolution::Outcome::optimal) return std::nullopt;
    const Rational reach = objective_value(relaxed, furthest.point);
    return std::max(Rational(0), above ? reach : -reach);
  } catch (const Stopped&) {
    return std::nullopt;
  }
}

}  // namespace exact01::audit
