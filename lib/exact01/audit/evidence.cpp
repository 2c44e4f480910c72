// The parts of an audit that come after the verdict: what is true instead, and why.

#include <algorithm>
#include <utility>

#include "exact01/audit/audit.hpp"
#include "exact01/audit/judge_status.hpp"
#include "exact01/audit/model_size.hpp"

namespace exact01::audit {
namespace {

bool is_better(const Model& model, const Point& point, const std::optional<Point>& other) {
  return !other || (model.objective && model.objective->prefers(objective_value(model, point),
                                                                objective_value(model, *other)));
}

}  // namespace

void Audit::add_evidence(const Region& region, PointJudge& judge) {
  // Beside a small miss, it is a better point that would make the error serious.
  const bool is_hair = report_.largest_miss && *report_.largest_miss <= usual_tolerance();
  const bool wants_truth =
      report_.claim == AnswerClaim::optimal && (is_hair || is_worth_more_evidence(model_));
  add_truth(region, judge, wants_truth);
  if (!wants_truth || !is_hair || !model_.objective || report_.model_status != Status::infeasible)
    return;
  try {
    CheckOptions brief = options_;
    brief.limits.seconds = seconds_for_evidence;
    judge_optimality_among_misses(model_, usual_gap() * abs(*report_.objective), brief,
                                  budget_.slice(seconds_for_evidence), report_);
  } catch (const Stopped&) {
    report_.rival_objective.reset();
  }
}

void Audit::add_truth(const Region& region, PointJudge& judge, bool wants_truth) {
  try {
    if (findings_.leeway == Leeway::any && is_worth_more_evidence(model_))
      add_point_conflict(region);
    if (report_.conflict || (!wants_truth && !options_.repair)) return;
    if (region.has_loose_continuous()) {
      const Budget allowed = options_.repair ? budget_ : budget_.slice(seconds_for_evidence);
      findings_.mended = judge.for_integers(allowed).point;
      remember_lp(region, judge);
    }
  } catch (const Stopped&) {
    findings_.mended.reset();
  }
  try {
    if (findings_.mended) prover_.confirm(*findings_.mended);
    searched_ = prover_.solve_briefly(budget_);
    record_search(model_, *searched_, report_);
    if (findings_.mended && is_better(model_, *findings_.mended, report_.best_point)) {
      report_.best_point = findings_.mended;
      if (model_.objective) report_.best_objective = objective_value(model_, *findings_.mended);
    }
  } catch (const Stopped&) {
    findings_.mended.reset();
  }
}

/// No continuous values make the printed integers feasible. The rows that say so are the cause.
void Audit::add_point_conflict(const Region& region) {
  const Model part = region.restricted(Leeway::any, budget_);
  Conflict conflict = find_conflict(part, {.claim = Claim::infeasible, .proof = violated_->proof},
                                    budget_.slice(seconds_for_evidence).remaining());
  if (conflict.certificate && conflict_model(part, conflict) == conflict_model(model_, conflict)) {
    // The integers have no part in it.
    report_.model_status = Status::infeasible;
    report_.conflict = std::move(conflict);
  } else {
    report_.point_conflict = std::move(conflict);
  }
}

void Audit::add_conflict() {
  if (report_.conflict || !searched_ || searched_->status != Status::infeasible) return;
  const Certificate& infeasibility = *searched_->certificate;
  const double seconds = default_conflict_seconds(infeasibility, budget_.elapsed_seconds());
  report_.conflict = find_conflict(model_, infeasibility, budget_.slice(seconds).remaining());
}

void Audit::add_repair() {
  if (report_.feasibility == CheckReport::Part::holds) report_.repaired = report_.point;
  if (!report_.repaired && !report_.best_point && report_.model_status != Status::infeasible) {
    try {
      searched_ = prover_.solve_briefly(budget_);
      if (searched_->status == Status::undecided && !searched_->solution) {
        searched_ = prover_.find_any_point(budget_);
      }
      record_search(model_, *searched_, report_);
    } catch (const Stopped&) {
      return;
    }
  }
  if (report_.best_point && is_better(model_, *report_.best_point, report_.repaired)) {
    report_.repaired = report_.best_point;
  }
}

}  // namespace exact01::audit
