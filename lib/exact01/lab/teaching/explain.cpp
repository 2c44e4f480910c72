#include "exact01/lab/teaching/explain.hpp"

#include <fmt/core.h>

#include <utility>

#include "exact01/audit/check.hpp"
#include "exact01/export/wording.hpp"
#include "exact01/lab/teaching/layout.hpp"
#include "exact01/number/number_text.hpp"

namespace exact01::teaching {
namespace {

using Outcome = Explanation::Outcome;

constexpr std::size_t most_nonzeros_shown = 40;

std::string form_text(const Model& model, const LinearForm& terms) {
  std::string text;
  for (const Term& term : terms) {
    const bool negative = term.coefficient < 0;
    text += text.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ");
    if (abs(term.coefficient) != 1) text += short_text(abs(term.coefficient)) + "·";
    text += model.variables[term.variable].name;
  }
  return text.empty() ? "0" : text;
}

Lines statement_of(const Model& model) {
  Lines lines;
  if (model.variables.size() > max_walkthrough_variables) return lines;
  if (model.rows.size() > max_walkthrough_rows) return lines;
  if (const std::optional<Objective>& objective = model.objective) {
    lines.push_back((objective->sense == Sense::minimise ? "minimise " : "maximise ") +
                    form_text(model, objective->terms));
    if (const Rational& constant = objective->constant; !constant.is_zero()) {
      lines.back() += (constant < 0 ? " - " : " + ") + short_text(abs(constant));
    }
  }
  for (const Row& row : model.rows) {
    lines.push_back(
        fmt::format("{}: {} {}", row.name, form_text(model, row.terms), requirement_of(row)));
  }
  return lines;
}

Lines nonzeros_of(const Model& model, const Point& point) {
  Lines shown;
  std::size_t more = 0;
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (point[j].is_zero()) continue;
    if (shown.size() == most_nonzeros_shown) {
      ++more;
    } else {
      shown.push_back(fmt::format("{} = {}", model.variables[j].name, short_text(point[j])));
    }
  }
  if (more > 0) shown.push_back(fmt::format("and {} more", more));
  return shown;
}

Explanation judged(const Model& model, const Answer& answer, const Rational& gap,
                   std::optional<AnswerClaim> claim, const Budget& budget) {
  const CheckReport report =
      check(model, answer, {.claim = claim, .gap = gap, .limits = budget.remaining()});
  Explanation told;
  told.verdict = to_text(report.verdict);
  told.summary = report_lines(model, report);
  told.conflict = report.conflict;
  if (report.verdict == CheckReport::Verdict::certified) told.outcome = Outcome::proved;
  if (report.verdict == CheckReport::Verdict::refuted) {
    told.outcome = Outcome::refuted;
    told.reason = to_text(report.reason);
  }
  told.point = report.point ? report.point : report.best_point;
  told.point_name = report.point ? "the answer's point" : "the point that exact01 found";
  return told;
}

std::string status_sentence(const Result& result) {
  switch (result.status) {
    case Status::optimal: {
      const std::string value = wording::whole_or_short_number(*result.objective);
      return fmt::format("the best objective is {}{}", value.starts_with("about") ? "" : "exactly ",
                         value);
    }
    case Status::feasible:
      return "the point below satisfies every row exactly";
    case Status::infeasible:
      return "no point satisfies the model exactly";
    case Status::unbounded:
      return "from the point below, the objective improves without end";
    case Status::undecided:
      break;
  }
  return result.cause;
}

Explanation solved(const Model& model, const Budget& budget) {
  const Result result = solve(model, {.limits = budget.remaining()});
  const bool decided = result.status != Status::undecided;
  Explanation told;
  told.outcome = decided ? Outcome::proved : Outcome::undecided;
  told.verdict = to_text(result.status);
  told.summary = {fmt::format("{}: {}", told.verdict, status_sentence(result))};
  if (result.status == Status::infeasible) {
    const double seconds = default_conflict_seconds(*result.certificate, budget.elapsed_seconds());
    told.conflict = find_conflict(model, *result.certificate, budget.slice(seconds).remaining());
    std::string_view label = "conflict";
    for (const std::string& sentence : conflict_sentences(model, *told.conflict)) {
      told.summary.push_back(fmt::format("  {:<12}{}", std::exchange(label, ""), sentence));
    }
  }
  told.point = result.solution;
  told.point_name = decided ? "the solution" : "the best point known";
  return told;
}

void add_walkthroughs(const Model& model, const Budget& budget, Explanation& told) {
  if (const std::optional<std::string> obstacle = walkthrough_obstacle(model)) {
    told.why_no_walkthrough = fmt::format(
        "The algorithms are shown for small equality models. This is not one: {}.", *obstacle);
    return;
  }
  try {
    for (const Method method : {Method::sort, Method::median, Method::four_table}) {
      told.walkthroughs.push_back(walk_through(model, method, budget));
    }
    if (!told.point && told.walkthroughs[0].steps.back().solutions == 0) {
      told.point = nearest_miss(model, budget);
      told.point_name = "the nearest miss";
    }
  } catch (const Stopped& stop) {
    told.walkthroughs.clear();
    told.why_no_walkthrough = fmt::format("The algorithms are not shown: {}.", stop.what());
  }
}

}  // namespace
}  // namespace exact01::teaching

namespace exact01 {

Explanation explain(const Model& model, const std::optional<Answer>& answer, std::string title,
                    const Rational& gap, std::optional<AnswerClaim> claim, const Budget& budget) {
  Explanation told = answer ? teaching::judged(model, *answer, gap, claim, budget)
                            : teaching::solved(model, budget);
  told.title = std::move(title);
  told.statement = teaching::statement_of(model);
  teaching::add_walkthroughs(model, budget, told);
  if (told.point) {
    told.nonzeros = teaching::nonzeros_of(model, *told.point);
    told.residuals = residuals(model, *told.point);
  }
  return told;
}

}  // namespace exact01
