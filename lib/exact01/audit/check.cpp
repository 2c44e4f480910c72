#include "exact01/audit/check.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "exact01/audit/audit.hpp"
#include "exact01/audit/model_size.hpp"
#include "exact01/audit/point/variable_order.hpp"
#include "exact01/audit/report/sentences.hpp"

namespace exact01 {
namespace audit {
namespace {

/// Judges a vector without names in each other order, and keeps those that change the verdict. The
/// model is the same, so what the prover knows of it serves again.
std::vector<CheckReport::OtherOrder> other_orders(const Model& model, const Answer& answer,
                                                  CheckOptions options, const CheckReport& report,
                                                  Prover& prover, const Budget& budget) {
  std::vector<CheckReport::OtherOrder> others;
  // A solver that counts the variables itself leaves no doubt.
  if (!report.order ||
      (answer.format != AnswerFormat::bits && answer.format != AnswerFormat::indices)) {
    return others;
  }
  options.true_status = options.repair = options.certificate = false;
  const Budget brief = budget.slice(seconds_for_evidence).silent();
  const std::vector<std::size_t> used = ordered_variables(model, report.order).variables;
  for (const VariableOrder order :
       {VariableOrder::natural, VariableOrder::sorted, VariableOrder::file}) {
    if (ordered_variables(model, order).variables == used) continue;
    options.order = order;
    const CheckReport other = Audit(model, answer, options, prover, brief).run();
    const bool point_differs = other.feasibility != report.feasibility &&
                               other.feasibility != CheckReport::Part::undecided;
    const bool open = other.verdict == CheckReport::Verdict::undecided;
    if (other.verdict != report.verdict && (!open || point_differs)) {
      others.push_back({order, other.verdict});
    }
  }
  return others;
}

void validate(const CheckOptions& options) {
  if (options.gap < 0) throw UsageError("the gap must not be negative");
  if (options.tolerance && *options.tolerance < 0)
    throw UsageError("the tolerance must not be negative");
  if (options.integrality_tolerance < 0 || 2 * options.integrality_tolerance >= 1) {
    throw UsageError("the integrality tolerance must be at least 0 and below 0.5");
  }
}

}  // namespace
}  // namespace audit

std::string_view to_text(CheckReport::Verdict verdict) {
  constexpr std::array<std::string_view, 4> names = {"certified", "refuted", "undecided",
                                                     "within-tolerance"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string_view to_text(CheckReport::Reason reason) {
  constexpr std::array<std::string_view, 7> names = {
      "none", "violated", "objective", "suboptimal", "feasible", "bounded", "infeasible"};
  return names.at(static_cast<std::size_t>(reason));
}

std::string_view to_text(CheckReport::Part part) {
  constexpr std::array<std::string_view, 5> names = {"skipped", "holds", "fails", "undecided",
                                                     "within-tolerance"};
  return names.at(static_cast<std::size_t>(part));
}

std::string_view to_text(CheckReport::Severity severity) {
  return severity == CheckReport::Severity::negligible ? "negligible" : "serious";
}

std::string_view to_text(VariableOrder order) {
  constexpr std::array<std::string_view, 3> names = {"file", "natural", "sorted"};
  return names.at(static_cast<std::size_t>(order));
}

CheckReport check(const Model& model, const Answer& answer, const CheckOptions& options) {
  audit::validate(options);
  validate(model);
  Limits limits = options.limits;
  limits.seconds = limits.seconds.value_or(default_check_seconds);
  const Budget budget(std::move(limits));
  audit::Prover prover(model, options, budget);
  audit::Audit audit(model, answer, options, prover, budget);
  CheckReport report = audit.run();
  report.other_orders = audit::other_orders(model, answer, options, report, prover, budget);
  audit::add_sentences({model, answer, options, audit.findings(), budget}, report);
  if (options.certificate) report.certificate = audit.take_certificate(report);
  return report;
}

}  // namespace exact01
