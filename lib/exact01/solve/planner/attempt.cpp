#include "exact01/solve/planner/attempt.hpp"

#include <fmt/core.h>

#include <new>
#include <utility>

#include "exact01/solve/method_names.hpp"
#include "exact01/solve/planner/engines.hpp"
#include "exact01/solve/planner/leaves.hpp"
#include "exact01/solve/tables/paper/paper.hpp"

namespace exact01 {
namespace {

/// A Rational with its two allocations, and its copy as an Integer inside an engine.
constexpr double bytes_per_dense_entry = 160;

/// Times `body`, and turns a limit into an undecided attempt.
Attempt timed_attempt(const Job& job, const std::string& name,
                      const std::function<Attempt()>& body) {
  const double start = job.budget.elapsed_seconds();
  Attempt attempt;
  try {
    attempt = body();
  } catch (const Stopped& stop) {
    attempt = stopped_attempt(name, stop);
  } catch (const std::bad_alloc&) {
    attempt = stopped_attempt(name, Stopped(StopCause::memory_limit, "memory ran out"));
  }
  attempt.run.seconds = job.budget.elapsed_seconds() - start;
  return attempt;
}

/// Keeps what a search had found when a limit ended it.
void salvage(Attempt& attempt, const EqualityView& view, const Findings& findings) {
  if (attempt.decided()) return;
  if (findings.best) attempt.result.solution = view.point(*findings.best);
  attempt.run.statistics.assign(findings.statistics.begin(), findings.statistics.end());
}

SolveOptions counting_what_is_listed(SolveOptions options) {
  options.count = options.count || options.list;
  return options;
}

branch::Tactics tactics_for(const SolveOptions& options) {
  using enum branch::Technique;
  branch::Tactics tactics;
  for (const branch::Technique reduction : {whole_variables, symmetry, lattice_reformulation}) {
    tactics.off[static_cast<std::size_t>(reduction)] = !options.reductions;
  }
  return tactics;
}

}  // namespace

Job Job::confirming(Budget allowed) const {
  Job other{model, options, std::move(allowed)};
  other.options.count = options.count || options.list;
  other.options.list = nullptr;
  other.spread.spooling = spread.spooling;
  return other;
}

EqualityView require_equality_view(const Job& job) {
  if (const std::optional<std::string> obstacle = equality_obstacle(job.model)) {
    throw Stopped(StopCause::beyond_method,
                  printable(fmt::format(
                      "{}, and this method needs equalities over bounded integers", *obstacle)));
  }
  job.budget.require_memory(bytes_per_dense_entry * static_cast<double>(job.model.rows.size()) *
                            static_cast<double>(job.model.variables.size()));
  std::optional<EqualityView> view = equality_view(job.model, job.model.variables);
  if (!view) throw Stopped(StopCause::beyond_method, "a variable has no value within its bounds");
  return std::move(*view);
}

Query query_of(const Job& job, const EqualityView& view) {
  Query query{.count = job.options.count || job.options.list};
  if (job.options.list) {
    query.list = [&job, &view](const Assignment& x) { job.options.list(view.point(x)); };
  }
  return query;
}

Attempt settled_attempt(const Job& job, const EqualityView& view, const Findings& findings,
                        std::string method, Step closing) {
  Attempt attempt{.run = {.method = std::move(method)}};
  Result& result = attempt.result;
  result.status = Status::infeasible;
  if (findings.best) {
    result.status = job.model.objective ? Status::optimal : Status::feasible;
    result.solution = view.point(*findings.best);
  }
  if (job.options.count || job.options.list) result.count = findings.count;
  attempt.proof.push_back(std::move(closing));
  if (findings.best && !result.count && view.system.cost.empty() && job.model.objective) {
    // The search ended at its first point. No replay is needed: the objective is constant on the
    // box, so the cutoff alone contradicts it.
    attempt.proof = {CloseStep{{{job.model.rows.size(), 1}}}};
  }
  attempt.run.statistics.assign(findings.statistics.begin(), findings.statistics.end());
  return attempt;
}

Attempt stopped_attempt(std::string method, const Stopped& stop) {
  return {.result = {.stop = stop.cause(), .cause = stop.what()},
          .run = {.method = std::move(method)}};
}

Attempt attempt_paper(const Job& job, const EqualityView& view, Method method) {
  const std::string name(to_text(method));
  Findings findings;
  Attempt attempt = timed_attempt(job, name, [&] {
    run_paper(view.system, method, job.options.arithmetic, query_of(job, view), findings,
              job.budget);
    return settled_attempt(job, view, findings, name, TablesStep{});
  });
  salvage(attempt, view, findings);
  return attempt;
}

Attempt attempt_search(const Job& job, const EqualityView& view, std::string name,
                       const std::function<std::unique_ptr<UnitSearch>()>& prepare) {
  SearchProgress progress;
  Attempt attempt = timed_attempt(job, name, [&] {
    const std::unique_ptr<UnitSearch> search = prepare();
    name = search->name();
    const UnitSearch& last = *run_distributed(job.model, *search, view.system, query_of(job, view),
                                              job.distribution, progress, job.budget);
    return settled_attempt(job, view, progress.findings, last.name(),
                           last.closing_step(view.variables));
  });
  salvage(attempt, view, progress.findings);
  return attempt;
}

BranchAttempt::BranchAttempt(const Job& job)
    : job_(job),
      search_(job.model, counting_what_is_listed(job.options),
              job.options.elementary_proof ? LeafSolver() : leaf_solver(), job.budget,
              branch::warm_solver, tactics_for(job.options), job.spread) {}

bool BranchAttempt::run_up_to(double seconds) {
  const double start = job_.budget.elapsed_seconds();
  const bool is_over = search_.run(seconds - seconds_);
  seconds_ += job_.budget.elapsed_seconds() - start;
  return is_over;
}

Attempt BranchAttempt::conclude() {
  const std::string name(to_text(Method::branch));
  Attempt attempt = timed_attempt(job_, name, [&] {
    BranchOutcome outcome = search_.conclude();
    return Attempt{
        std::move(outcome.result),
        std::move(outcome.proof),
        {.method = name, .statistics = {outcome.statistics.begin(), outcome.statistics.end()}},
        std::move(outcome.reductions),
        std::move(outcome.long_proof)};
  });
  attempt.run.seconds += seconds_;
  return attempt;
}

Attempt attempt_branch(const Job& job) {
  BranchAttempt attempt(job);
  attempt.run_up_to(HUGE_VAL);
  return attempt.conclude();
}

Attempt attempt_method(const Job& job, Method method) {
  if (method == Method::branch) return attempt_branch(job);
  const std::string name(to_text(method));
  return timed_attempt(job, name, [&] {
    const EqualityView view = require_equality_view(job);
    if (is_paper_method(method)) return attempt_paper(job, view, method);
    return attempt_search(job, view, name, [&] {
      return prepare_search(method, view.system, query_of(job, view), job.budget,
                            job.distribution.checkpoint);
    });
  });
}

}  // namespace exact01
