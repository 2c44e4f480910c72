#include "exact01/solve/branch/lp/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact01/solve/branch/lp/rounding.hpp"

namespace exact01::branch {
namespace {

// Tolerances here only choose between an LP result and the exact simplex.
constexpr double lp_tolerance = 1e-6;
constexpr int multiplier_bits = 44;

bool is_well_formed(const std::vector<double>& values, std::size_t size) {
  const auto is_sane = [](double value) { return std::abs(value) < 1e100; };
  return values.size() == size && std::all_of(values.begin(), values.end(), is_sane);
}

bool is_nearly_within(double value, double lower, double upper) {
  const double margin = 10 * lp_tolerance * (1 + std::abs(value));
  return value >= lower - margin && value <= upper + margin;
}

}  // namespace

LpResult Relaxation::ask(const LpRequest& request) {
  const Problem& problem = space_.problem;
  space_.task.budget.poll();
  LpResult result;
  if (!space_.task.lp_solver) return result;
  try {
    if (!lp_solver_) lp_solver_ = space_.task.lp_solver();
    if (!lp_solver_) return result;
    if (!std::exchange(loaded_, true)) lp_solver_->load(problem);
    result = lp_solver_->solve(request, space_.task.budget);
  } catch (...) {
    lp_solver_.reset();
    loaded_ = false;
  }

  const std::size_t constraints = problem.constraints().size();
  const bool has_point = result.outcome == LpResult::Outcome::optimal;
  if (!is_well_formed(result.duals, constraints) || !std::isfinite(result.objective) ||
      (has_point && !is_well_formed(result.point, problem.variable_count()))) {
    result.outcome = LpResult::Outcome::failed;
  }
  if (result.basis.size() != problem.variable_count() + constraints) result.basis.clear();
  space_.other_work += result.seconds > 0 && result.seconds < 1e4 ? result.seconds : 1e-5;
  // The number of LPs in doubles, under the name that released JSON gives it.
  ++space_.task.statistics["hints"];
  return result;
}

std::vector<double> Relaxation::tableau_row(std::size_t j) {
  std::vector<double> duals;
  try {
    if (lp_solver_) duals = lp_solver_->tableau_row(j);
  } catch (...) {
    return {};
  }
  // Cuts may have been added since the LP solver was loaded.
  const std::size_t size = std::min(duals.size(), space_.problem.constraints().size());
  return is_well_formed(duals, size) ? duals : std::vector<double>();
}

double Relaxation::cutoff() const {
  const double limit = space_.problem.cutoff().approximate_upper;
  return space_.problem.cost().empty() ? HUGE_VAL : limit + 1e-8 * (1 + std::abs(limit));
}

bool Relaxation::affords_exact_solve() const {
  return exact_solves_.left(0.1, 2e-3) > 0;
}

std::optional<StepId> Relaxation::close_by(LpResult result) {
  const auto closes = [this](const Combination& sum) {
    space_.deducer.combine(sum);
    return space_.deducer.is_contradiction();
  };
  std::vector<double>& duals = result.duals;
  const bool is_ray = result.outcome == LpResult::Outcome::infeasible;
  duals[space_.problem.cutoff_index()] = is_ray ? 0 : 1;
  // LP solvers differ on the sign of a ray.
  for (int attempt = 0; attempt < (is_ray ? 2 : 1); ++attempt) {
    const std::optional<Combination> simple = fractional_sum(space_.problem, duals);
    if ((simple && closes(*simple)) ||
        closes(rounded_sum(space_.problem, duals, multiplier_bits))) {
      return space_.deducer.record_closing();
    }
    for (double& weight : duals) weight = -weight;
  }
  return std::nullopt;
}

bool Relaxation::is_plausible(const std::vector<double>& point, bool in_rows) const {
  const Box& box = space_.box;
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (!is_nearly_within(point[j], box.lower()[j], box.upper()[j])) return false;
  }
  if (!in_rows) return true;
  const std::vector<std::size_t>& active = space_.problem.active();
  return std::all_of(active.begin(), active.end(), [&](std::size_t i) {
    const Constraint& row = space_.problem.constraint(i);
    return is_nearly_within(row.activity(point), row.approximate_lower, row.approximate_upper);
  });
}

bool Relaxation::promises_closing(double objective) const {
  const double margin = 1e-9 * (1 + std::abs(objective));
  return objective > space_.problem.cutoff().approximate_upper +
                         (space_.problem.cutoff_is_strict() ? -margin : margin);
}

/// Returns whether the bound is about as good as the LP result promised.
bool Relaxation::derive_bound(std::vector<double> duals, NodeLp& node_lp) {
  const Problem& problem = space_.problem;
  const auto suffices = [&](Combination sum) {
    space_.deducer.combine(sum);
    node_lp.duals = std::move(sum);
    node_lp.bound = space_.deducer.cost_bound();
    if (!node_lp.bound) return false;
    return problem.approximate_terms(*node_lp.bound) >=
           node_lp.objective - lp_tolerance * (1 + std::abs(node_lp.objective));
  };
  duals[problem.cutoff_index()] = 1;
  std::optional<Combination> simple = fractional_sum(problem, duals);
  return (simple && suffices(std::move(*simple))) ||
         suffices(rounded_sum(problem, duals, multiplier_bits));
}

NodeLp Relaxation::solve(const Basis& start, bool needs_bound) {
  const Box& box = space_.box;
  LpResult result =
      ask({.lower = box.lower(), .upper = box.upper(), .start = start, .cutoff = cutoff()});
  if (result.outcome == LpResult::Outcome::cut_off) {
    if (const auto closing = close_by(result)) return {.closing = closing};
    result = ask({box.lower(), box.upper(), Basis(result.basis)});
  }
  if (result.outcome == LpResult::Outcome::infeasible) {
    if (const auto closing = close_by(result)) return {.closing = closing};
  } else if (result.outcome == LpResult::Outcome::optimal &&
             is_plausible(result.point, needs_bound)) {
    NodeLp node_lp{
        .point = std::move(result.point), .basis = result.basis, .seconds = result.seconds};
    if (space_.problem.cost().empty()) return node_lp;
    node_lp.objective = space_.problem.cutoff().activity(node_lp.point);
    const bool tight = derive_bound(std::move(result.duals), node_lp);
    if (node_lp.bound && space_.problem.excludes(*node_lp.bound)) return node_lp;
    if ((tight || !needs_bound) && !promises_closing(node_lp.objective)) return node_lp;
    // A tie with the cutoff can also be left to branching.
    if (tight && space_.tree.path().size() > 1 && !affords_exact_solve()) return node_lp;
  } else if (result.outcome == LpResult::Outcome::unfinished && !space_.problem.cost().empty()) {
    // A limit has probably come, and the duals so far are the best bound there will be.
    NodeLp partial{.objective = result.objective};
    derive_bound(std::move(result.duals), partial);
    space_.raise_bound(*space_.tree.path().back(), partial.bound);
  }
  space_.task.budget.poll();
  return solve_exactly(result.basis.empty() ? start : result.basis);
}

NodeLp Relaxation::solve_exactly(Basis start, const std::vector<Entry>& cost) {
  const Allowance::Charge charge(exact_solves_);
  const Problem& problem = space_.problem;
  ExactSolution solution = branch::solve_exactly(problem, space_.box, cost, std::move(start),
                                                 space_.task.budget, lp_solver_.get());
  exact_seconds_ = seconds_of(solution, problem);
  space_.other_work += exact_seconds_;
  ++space_.task.statistics["exact_fallbacks"];
  if (solution.refinements > 0) space_.task.statistics["refinements"] += solution.refinements;
  if (solution.outcome == ExactSolution::Outcome::unbounded) {
    return {.ray = std::move(solution.point), .basis = std::move(solution.basis)};
  }
  if (solution.outcome == ExactSolution::Outcome::infeasible) {
    space_.deducer.combine(solution.sum);
    if (!space_.deducer.is_contradiction()) throw InternalFault("an exact Farkas sum failed");
    return {.closing = space_.deducer.record_closing()};
  }
  NodeLp node_lp{.vertex = std::move(solution.point), .basis = std::move(solution.basis)};
  node_lp.point.reserve(problem.variable_count());
  for (const Rational& value : *node_lp.vertex) {
    node_lp.point.push_back(std::clamp(approximate(value), -1e100, 1e100));
  }
  if (cost.empty()) return node_lp;
  node_lp.objective = problem.cutoff().activity(node_lp.point);
  node_lp.duals = std::move(solution.sum);
  node_lp.duals.push_back({problem.cutoff_index(), std::move(solution.cost_weight)});
  space_.deducer.combine(node_lp.duals);
  node_lp.bound = space_.deducer.cost_bound();
  return node_lp;
}

}  // namespace exact01::branch
