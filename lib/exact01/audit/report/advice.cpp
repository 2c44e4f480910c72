#include <fmt/core.h>

#include <algorithm>

#include "exact01/audit/report/big_m.hpp"
#include "exact01/audit/report/sentences.hpp"
#include "exact01/export/wording.hpp"

namespace exact01::audit {
namespace {

using namespace wording;

/// `value` rounded up to an integer, or to two digits if it is small.
Rational round_figure_above(const Rational& value) {
  Rational unit = 1;
  while (value > 0 && value < 10 * unit) unit /= 10;
  return round_up(value / unit) * unit;
}

void advise_on_big_m(const Audited& audited, const CheckReport& report, const BigM& big_m,
                     Sentences& advice) {
  const Model& model = audited.model;
  const std::optional<Rational> enough = sufficient_m(model, report, big_m, audited.budget);
  const std::string where = fmt::format("the {} of {} in row {}", short_number(big_m.size),
                                        name_of(model, big_m.binary), row_name(model, big_m.row));
  if (enough && 2 * round_figure_above(*enough) <= big_m.size) {
    advice.push_back(
        fmt::format("Lower {} to {}, which would suffice: no optimal point needs more. Do the same "
                    "in rows like it.",
                    where, short_number(round_figure_above(*enough))));
  } else {
    advice.push_back(
        fmt::format("Lower {} to the most that the rest of the row can really reach.", where));
  }
  const Rational leak = report.violations.front().excess() / big_m.size;
  advice.push_back(fmt::format("Or set the solver's integrality tolerance well below {}.",
                               rounded_up_text(leak)));
}

/// The --gap that would accept the answer's value, if something beats that.
std::optional<std::string> gap_flag(const Model& model, const CheckReport& report) {
  if (report.claim != AnswerClaim::optimal || !report.best_objective || *report.objective == 0 ||
      !model.objective->prefers(*report.best_objective, *report.objective)) {
    return std::nullopt;
  }
  return "--gap " + rounded_up_text(abs(1 - *report.best_objective / *report.objective));
}

void advise_on_violation(const Audited& audited, const CheckReport& report, Sentences& advice) {
  const Model& model = audited.model;
  const bool negligible = report.severity == CheckReport::Severity::negligible;
  const std::optional<BigM> big_m = negligible ? std::nullopt : big_m_behind(model, report);
  if (big_m) {
    advise_on_big_m(audited, report, *big_m, advice);
  } else if (negligible || (report.largest_miss && *report.largest_miss <= power(10, -3))) {
    const std::optional<std::string> gap = gap_flag(model, report);
    advice.push_back(fmt::format("{} accept it, use --tolerance {}{}.",
                                 negligible ? "For most purposes the answer will do. To" : "To",
                                 rounded_up_text(std::max(*report.largest_miss, usual_tolerance())),
                                 gap ? " " + *gap : ""));
  }
  if (!negligible && !big_m && !report.conflict && report.largest_miss &&
      *report.largest_miss > 0 && !report.likely_causes.empty()) {
    advice.emplace_back(
        "Tighten the solver's feasibility and integrality tolerances, or scale the model.");
  }
  if (!audited.options.repair && report.model_status != Status::infeasible) {
    advice.emplace_back("--repair FILE writes an exactly feasible point.");
  }
}

void advise_on_gap(const Audited& audited, const CheckReport& report, Sentences& advice) {
  if (report.model_status == Status::unbounded) {
    advice.emplace_back("Look for a missing bound or row; `exact01 solve` shows the direction.");
    return;
  }
  const std::optional<std::string> gap = gap_flag(audited.model, report);
  if (gap && report.relative_gap <= ratio(1, 20)) {
    const bool has_integers = std::ranges::any_of(audited.model.variables, &Variable::integer);
    advice.push_back(fmt::format(
        "To accept that, use {}. To get the optimum, {}.", *gap,
        has_integers ? "set the solver's gap to 0" : "tighten the solver's optimality tolerance"));
  }
  if (!audited.options.repair) advice.emplace_back("--repair FILE writes the better point.");
}

void advise_on_limit(const CheckReport& report, Sentences& advice) {
  if (report.stop != StopCause::time_limit) return;
  if (report.claim != AnswerClaim::optimal || report.status != CheckReport::Part::undecided) {
    advice.emplace_back("Allow more time with --time-limit.");
    return;
  }
  std::string gap;
  if (report.bound && *report.objective != 0 && *report.bound != *report.objective) {
    gap = fmt::format(" accept what is proved with --gap {},",
                      rounded_up_text(abs(1 - *report.bound / *report.objective)));
  }
  advice.push_back(fmt::format(
      "Allow more time with --time-limit,{} or ask about the point alone with --claim feasible.",
      gap));
}

}  // namespace

Sentences advice_on(const Audited& audited, const CheckReport& report) {
  Sentences advice;
  if (report.reason == CheckReport::Reason::violated) advise_on_violation(audited, report, advice);
  if (report.reason == CheckReport::Reason::suboptimal) advise_on_gap(audited, report, advice);
  if (report.reason == CheckReport::Reason::objective) {
    advice.emplace_back(
        "Use the point's own objective, and see that the solver read this very model.");
  }
  if (report.reason == CheckReport::Reason::feasible && !audited.options.repair) {
    advice.emplace_back(
        "--repair FILE writes the solution; in a .mst file, it can start the solver.");
  }
  if (report.verdict == CheckReport::Verdict::undecided) advise_on_limit(report, advice);
  if (report.conflict && !report.conflict->rows.empty() &&
      report.severity != CheckReport::Severity::negligible &&
      report.verdict != CheckReport::Verdict::within_tolerance) {
    advice.emplace_back(
        "Correct or relax one of those rows. `exact01 solve MODEL --iis FILE` writes them out.");
  }
  return advice;
}

}  // namespace exact01::audit
