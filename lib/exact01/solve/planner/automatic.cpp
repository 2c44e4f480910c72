#include <algorithm>
#include <cmath>
#include <utility>

#include "exact01/solve/method_names.hpp"
#include "exact01/solve/planner/engines.hpp"
#include "exact01/solve/planner/plans.hpp"
#include "exact01/solve/tables/paper/paper.hpp"

namespace exact01 {
namespace {

constexpr double most_dense_entries = 1e6;

// No estimate of a branch and bound deserves trust, so it gets a trial: a part of the time that the
// alternative would need, which bounds the loss.
constexpr double promising_trial_share = 0.3;
constexpr double early_point_share = 0.25;
constexpr double long_shot_trial_share = 0.02;
constexpr double longest_long_shot_seconds = 2;
constexpr double shortest_trial_seconds = 0.01;
/// Where any solution will do, the lattice's beams have their turn before a longer trial.
constexpr double beam_seconds_before_trial = 60;
constexpr double beam_seconds_before_long_shot = 8;

/// A listing cannot be tried twice. Past this, a promising branch and bound gets it instead.
constexpr double longest_listing_seconds = 100;

/// A run that is saved or sharded must choose beforehand. Past this, sparse rows go to branching.
constexpr double longest_sparse_join_seconds = 10;

bool is_sparse(const EqualitySystem& system) {
  std::size_t zeros = 0;
  for (const std::vector<Rational>& row : system.rows) {
    zeros += static_cast<std::size_t>(std::count(row.begin(), row.end(), Rational(0)));
  }
  return 2 * zeros >= system.rows.size() * system.columns();
}

EngineTerms engine_terms(const Job& job) {
  const auto& [shard, checkpoint, ranks] = job.distribution;
  return {.processes = static_cast<double>(shard.of) * (ranks != nullptr ? ranks->ranks() : 1),
          .notebook = checkpoint};
}

/// Linear relaxations prune through an objective or sparse rows. Dense equalities defeat them.
bool suits_branching(const EqualitySystem& system, const Query& query) {
  return (!system.cost.empty() && !query.count) || is_sparse(system);
}

/// Picks among tables, lattice and branching for an equality system too large for the paper's
/// three.
class EngineRace {
 public:
  EngineRace(const Job& job, const EqualityView& view)
      : job_(job),
        view_(view),
        query_(query_of(job, view)),
        promising_(suits_branching(view.system, query_)) {}

  std::vector<Attempt> run() {
    try {
      race();
    } catch (const Stopped& stop) {
      end_trial();
      attempts_.push_back(stopped_attempt(std::string(to_text(Method::automatic)), stop));
      attempts_.back().run.seconds = job_.budget.elapsed_seconds();
    }
    return std::move(attempts_);
  }

 private:
  void race() {
    const double first_step = seconds_to_decide(view_.system, query_, job_.budget);
    if (early_point_ends_it(first_step) || trial_ends_it(first_step)) return;
    const double patience = query_.list && promising_ ? longest_listing_seconds : HUGE_VAL;
    const double start = job_.budget.elapsed_seconds();
    std::optional<EngineChoice> choice =
        choose_engine(view_.system, query_, patience, job_.budget, terms());
    const double choosing = job_.budget.elapsed_seconds() - start;
    if (choice && trial_ends_it(choice->seconds / job_.budget.threads())) return;

    const double resumed = job_.budget.elapsed_seconds();
    auto search = prepare_chosen(std::move(choice), view_.system, query_, job_.budget);
    if (!search) {
      if (!trial_) trial_.emplace(job_);
      trial_->run_up_to(HUGE_VAL);
      return end_trial();
    }
    end_trial();
    attempts_.push_back(
        attempt_search(job_, view_, search->name(), [&] { return std::move(search); }));
    attempts_.back().run.seconds = choosing + job_.budget.elapsed_seconds() - resumed;
  }

  [[nodiscard]] EngineTerms terms() const {
    EngineTerms terms = engine_terms(job_);
    if (promising_) {
      terms.own_beam_seconds = beam_seconds_before_trial;
    } else if (job_.distribution.ranks == nullptr) {
      terms.own_beam_seconds = beam_seconds_before_long_shot;
    }
    return terms;
  }

  /// The join's estimate is for exhausting the search, but where solutions abound it finds one at
  /// once, at any size.
  bool early_point_ends_it(double rival_seconds) {
    const double seconds = std::min(early_point_share * rival_seconds, longest_long_shot_seconds);
    if (!query_.wants_any(view_.system) || seconds < shortest_trial_seconds) return false;
    Limits limits = job_.budget.slice(seconds).remaining();
    limits.memory_bytes = std::min(job_.budget.memory_limit(), modest_bytes);
    Attempt attempt = attempt_method({job_.model, job_.options, Budget(limits)}, Method::fast);
    if (!attempt.decided()) return false;
    attempts_.push_back(std::move(attempt));
    return true;
  }

  /// Lets branch and bound try, and says whether that left nothing more to do.
  bool trial_ends_it(double rival_seconds) {
    const double seconds =
        promising_ ? promising_trial_share * rival_seconds
                   : std::min(long_shot_trial_share * rival_seconds, longest_long_shot_seconds);
    if (query_.list || has_failed_ || seconds < shortest_trial_seconds) return false;
    if (!trial_) trial_.emplace(job_);
    if (!trial_->run_up_to(seconds)) return false;
    end_trial();
    // Where memory runs out for the tree, another method may still do.
    const std::optional<StopCause> stop = attempts_.back().result.stop;
    has_failed_ = stop == StopCause::memory_limit || stop == StopCause::beyond_method;
    return !has_failed_;
  }

  /// Keeps what branch and bound has found, and frees its tree.
  void end_trial() {
    if (!trial_) return;
    Attempt& attempt = attempts_.emplace_back(trial_->conclude());
    trial_.reset();
    if (attempt.decided() || !attempt.result.cause.empty()) return;
    attempt.result.stop = StopCause::time_limit;
    attempt.result.cause = "its trial did not finish";
  }

  const Job& job_;
  const EqualityView& view_;
  Query query_;
  bool promising_;
  std::optional<BranchAttempt> trial_;  // A later trial goes on with the tree of the one before.
  bool has_failed_ = false;
  std::vector<Attempt> attempts_;
};

std::vector<Attempt> attempt_equality_system(const Job& job, const EqualityView& view) {
  if (job.distribution.checkpoint != nullptr) {
    return {attempt_search(job, view, std::string(to_text(Method::automatic)),
                           [&] { return prepare_resumable_search(job, view); })};
  }
  std::vector<Attempt> attempts = attempt_paper_if_quick(job, view);
  const bool out_of_memory = std::all_of(
      attempts.begin(), attempts.end(),
      [](const Attempt& attempt) { return attempt.result.stop == StopCause::memory_limit; });
  if (!attempts.empty() && (!out_of_memory || job.options.list)) return attempts;
  return EngineRace(job, view).run();
}

}  // namespace

std::optional<EqualityView> modest_equality_view(const Job& job) {
  const Model& model = job.model;
  const double entries =
      static_cast<double>(model.rows.size()) * static_cast<double>(model.variables.size());
  if (entries > most_dense_entries || equality_obstacle(model)) return std::nullopt;
  return equality_view(model, model.variables);
}

std::vector<Attempt> attempt_paper_if_quick(const Job& job, const EqualityView& view) {
  double seconds = 0;
  for (const Method method : paper_methods) {
    const Estimate estimate = estimate_paper(view.system, method, job.options.arithmetic);
    seconds += estimate.seconds;
    if (!(seconds <= cross_check_seconds) || !fits(estimate, job.budget)) return {};
  }
  std::vector<Attempt> attempts;
  for (const Method method : paper_methods) {
    attempts.push_back(
        attempt_paper(attempts.empty() ? job : job.confirming(job.budget), view, method));
    // Another method could finish the count, but not the list.
    if (job.options.list && !attempts.front().decided()) break;
  }
  return attempts;
}

std::unique_ptr<UnitSearch> prepare_resumable_search(const Job& job, const EqualityView& view) {
  Method method = job.options.method;
  Checkpoint* checkpoint = job.distribution.checkpoint;
  const bool holds_beams = checkpoint != nullptr && checkpoint->holds_beams();
  // What follows the beams is still to be chosen.
  if (method == Method::automatic && checkpoint != nullptr && !holds_beams) {
    method = method_named(checkpoint->method().value_or("")).value_or(method);
  }
  const Query query = query_of(job, view);
  if (method != Method::automatic) {
    return prepare_search(method, view.system, query, job.budget, checkpoint);
  }
  auto search = quickest_search(view.system, query, HUGE_VAL, job.budget, engine_terms(job));
  if (holds_beams && (!search || search->name() != checkpoint->method())) {
    return prepare_search(Method::lattice, view.system, query, job.budget, checkpoint);
  }
  if (!search) {
    throw Stopped(StopCause::beyond_method,
                  "the model is too large for the tables and the lattice");
  }
  return search;
}

bool is_recorded_by_branching(const Job& job) {
  if (job.options.method != Method::automatic) return job.options.method == Method::branch;
  const bool resumes_other_search = job.options.checkpoint && !job.spread.checkpoint;
  if (resumes_other_search) return false;
  const std::optional<EqualityView> view = modest_equality_view(job);
  if (!view) return true;
  const Query query = query_of(job, *view);
  return !std::isfinite(seconds_to_decide(view->system, query, job.budget)) ||
         (is_sparse(view->system) &&
          fast_seconds(view->system, query, job.budget) > longest_sparse_join_seconds);
}

std::vector<Attempt> attempt_automatically(const Job& job) {
  if (job.spread.checkpoint && is_recorded_by_branching(job)) return {attempt_branch(job)};
  const std::optional<EqualityView> view = modest_equality_view(job);
  // Without an objective there is a chance of a point, which is elementary however it was found.
  if (!view || (job.options.elementary_proof && job.model.objective)) return {attempt_branch(job)};
  std::vector<Attempt> attempts = attempt_equality_system(job, *view);
  if (job.options.elementary_proof && attempts.back().result.status == Status::infeasible &&
      attempts.back().run.method != to_text(Method::branch)) {
    // The checkpoint is taken by the search that has just ended.
    Job unsaved = job;
    unsaved.spread.checkpoint.reset();
    attempts.insert(attempts.begin(), attempt_branch(unsaved));
  }
  return attempts;
}

}  // namespace exact01
