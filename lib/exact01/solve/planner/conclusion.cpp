#include "exact01/solve/planner/conclusion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "exact01/model/evaluate.hpp"
#include "exact01/number/number_text.hpp"

namespace exact01 {
namespace {

std::string disagreement_text(const std::vector<MethodRun>& runs) {
  std::string text = "the methods disagree";
  for (const MethodRun& run : runs) {
    text += fmt::format("\n  {}: {}", run.method, to_text(run.status));
    if (run.objective) text += ", objective " + to_text(*run.objective);
    if (run.count) text += ", count " + to_text(*run.count);
  }
  return text;
}

void confirm_attempt(const Model& model, Attempt& attempt) {
  Result& result = attempt.result;
  if (result.solution) {
    if (const auto wrong = violations(model, *result.solution); !wrong.empty()) {
      throw InternalFault(fmt::format("{} returned a point at which {}", attempt.run.method,
                                      describe(model, wrong.front())));
    }
    if (model.objective) result.objective = objective_value(model, *result.solution);
  } else if (attempt.decided() && result.status != Status::infeasible) {
    throw InternalFault(attempt.run.method + " returned no point");
  }
  attempt.run.status = result.status;
  attempt.run.objective = result.objective;
  attempt.run.count = result.count;
  attempt.run.cause = result.cause;
}

/// Even an undecided attempt can contradict a decided one, with a point or a bound.
bool contradicts(const Model& model, const Result& other, const Result& decided) {
  if (other.status != Status::undecided) {
    return other.status != decided.status ||
           (decided.status == Status::optimal && other.objective != decided.objective) ||
           (other.count && decided.count && other.count != decided.count);
  }
  if (decided.status == Status::infeasible) return other.solution.has_value();
  if (decided.status == Status::unbounded) return other.bound.has_value();
  if (decided.status != Status::optimal) return false;
  return (other.objective && model.objective->prefers(*other.objective, *decided.objective)) ||
         (other.bound && model.objective->prefers(*decided.objective, *other.bound));
}

void keep_if_better(const Model& model, Result& result, const Point& point) {
  const Rational value = objective_value(model, point);
  if (result.solution && !(model.objective && model.objective->prefers(value, *result.objective))) {
    return;
  }
  result.solution = point;
  if (model.objective) result.objective = value;
}

/// The last attempt's cause, with the best point and the best bound of any.
Attempt pooled_attempts(const Job& job, std::vector<Attempt>& attempts) {
  const Model& model = job.model;
  Attempt pooled{
      .result = {.stop = attempts.back().result.stop, .cause = attempts.back().result.cause}};
  Result& result = pooled.result;
  for (Attempt& attempt : attempts) {
    if (attempt.result.solution) keep_if_better(model, result, *attempt.result.solution);
    const std::optional<Rational>& bound = attempt.result.bound;
    if (bound && model.objective &&
        (!result.bound || model.objective->prefers(*result.bound, *bound))) {
      result.bound = bound;
      pooled.proof = std::move(attempt.proof);
      pooled.reductions = std::move(attempt.reductions);
      pooled.long_proof = std::move(attempt.long_proof);
    }
  }
  if (job.options.start && is_feasible(model, *job.options.start)) {
    keep_if_better(model, result, *job.options.start);
  }
  const bool point_settles = !model.objective || (result.bound && result.bound == result.objective);
  if (result.solution && point_settles && !job.options.count && !job.options.list) {
    result = {.status = model.objective ? Status::optimal : Status::feasible,
              .solution = std::move(result.solution),
              .objective = std::move(result.objective)};
  }
  return pooled;
}

std::optional<Claim> claim_of(const Result& result) {
  switch (result.status) {
    case Status::optimal:
      return Claim::optimal;
    case Status::feasible:
      return Claim::feasible;
    case Status::infeasible:
      return Claim::infeasible;
    case Status::unbounded:
      return Claim::unbounded;
    case Status::undecided:
      break;
  }
  if (result.bound) return Claim::range;
  if (result.solution) return Claim::feasible;
  return std::nullopt;
}

bool point_suffices(const Certificate& certificate) {
  return certificate.claim == Claim::unbounded ||
         (certificate.claim == Claim::feasible && !certificate.count);
}

}  // namespace

std::optional<Certificate> certificate_of(const Model& model, const Result& result, Proof proof,
                                          Reductions reductions) {
  const std::optional<Claim> claim = claim_of(result);
  if (!claim) return std::nullopt;
  Certificate certificate{.model_digest = model_digest(model),
                          .claim = *claim,
                          .objective = result.objective,
                          .bound = result.bound,
                          .count = result.count};
  if (result.solution) certificate.solution = named_values(model, *result.solution);
  if (result.ray) certificate.ray = named_values(model, *result.ray);
  if (point_suffices(certificate)) return certificate;
  certificate.proof = std::move(proof);
  certificate.reductions = std::move(reductions);
  return certificate;
}

Disagreement::Disagreement(std::vector<MethodRun> runs)
    : InternalFault(disagreement_text(runs)), runs_(std::move(runs)) {}

Conclusion conclusion_of(const Job& job, std::vector<Attempt> attempts) {
  std::vector<MethodRun> runs;
  for (Attempt& attempt : attempts) {
    confirm_attempt(job.model, attempt);
    runs.push_back(attempt.run);
  }
  const auto decided = std::find_if(attempts.begin(), attempts.end(),
                                    [](const Attempt& attempt) { return attempt.decided(); });
  if (decided != attempts.end()) {
    for (const Attempt& attempt : attempts) {
      if (contradicts(job.model, attempt.result, decided->result)) throw Disagreement(runs);
    }
    decided->result.bound.reset();
  }
  Attempt best = decided != attempts.end() ? std::move(*decided) : pooled_attempts(job, attempts);
  Result result = std::move(best.result);
  result.runs = std::move(runs);
  result.certificate =
      certificate_of(job.model, result, std::move(best.proof), std::move(best.reductions));
  if (!result.certificate || point_suffices(*result.certificate)) best.long_proof.reset();
  return {std::move(result), std::move(best.long_proof)};
}

}  // namespace exact01
