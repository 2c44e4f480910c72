// A tree asks for thousands of small LPs, each a few pivots from one before it. Clp takes longer to
// set such a solve up than to do it, so they go to a DualSimplex, and Clp gets the rest.

#include <algorithm>
#include <cmath>
#include <cstring>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "exact01/solve/branch/lp/dual/dual_simplex.hpp"

namespace exact01::branch {
namespace {

/// Each pivot here costs a pass over all rows, which Clp avoids.
constexpr std::size_t most_rows_warm = 20'000;
constexpr std::size_t most_rows_cold = 1'000;
constexpr std::size_t most_entries_warm = 20'000'000;
constexpr double seconds_per_tableau_entry = 0.9e-9;

/// An empty basis is none.
bool is_same_basis(const Basis& a, const Basis& b) {
  if (a.size() > b.size()) return is_same_basis(b, a);
  const auto is_basic = [](BasisStatus status) { return status == BasisStatus::basic; };
  return !a.empty() && std::memcmp(a.data(), b.data(), a.size()) == 0 &&
         std::all_of(b.begin() + std::ssize(a), b.end(), is_basic);
}

class WarmSolver final : public LpSolver {
 public:
  void load(const Problem& problem) override {
    problem_ = &problem;
    clp_is_loaded_ = false;
    if (simplex_) remember_weights();
    simplex_.reset();
    last_basis_.clear();
    saved_basis_.clear();
  }

  LpResult solve(const LpRequest& request, const Budget& budget) override {
    LpResult result;
    if (suits(request)) result = solve_warm(request, budget);
    const bool gave_up =
        result.outcome == LpResult::Outcome::unfinished && request.iteration_limit == 0;
    clp_solved_last_ = result.outcome == LpResult::Outcome::failed || gave_up;
    if (!clp_solved_last_) return result;
    if (!std::exchange(clp_is_loaded_, true)) clp_->load(*problem_);
    return clp_->solve(request, budget);
  }

  std::vector<double> tableau_row(std::size_t j) override {
    if (clp_solved_last_) return clp_->tableau_row(j);
    if (!simplex_) return {};
    Tableau& t = simplex_->tableau();
    const auto place = std::find(t.vertex.basic.begin(), t.vertex.basic.end(), j);
    if (place == t.vertex.basic.end()) return {};
    std::vector<double> row(t.lp.rows);
    row[static_cast<std::size_t>(place - t.vertex.basic.begin())] = 1;
    t.vertex.factor.btran(row);
    return by_constraint(row, 1 / t.lp.scale[j]);
  }

  LpResult refine(const Problem& problem, const ResidualLp& residual, const Basis& start,
                  const Budget& budget) override {
    return clp_->refine(problem, residual, start, budget);
  }

 private:
  [[nodiscard]] bool suits(const LpRequest& request) const {
    return problem_->has_integers() && problem_->entry_count() <= most_entries_warm &&
           problem_->active().size() <= (request.start.empty() ? most_rows_cold : most_rows_warm);
  }

  /// Where unknown k stands in a Basis.
  [[nodiscard]] std::size_t place_of(Index k) const {
    const ScaledLp& lp = simplex_->tableau().lp;
    return k < lp.variables ? k : lp.variables + lp.constraints[k - lp.variables];
  }

  /// New rows change the norms little, so the old ones are a better guess than 1.
  void remember_weights() {
    const Tableau& t = simplex_->tableau();
    weights_.assign(t.lp.variables + t.lp.constraint_count, 1);
    for (Index k = 0; k < t.lp.unknowns(); ++k) weights_[place_of(k)] = t.vertex.weights[k];
  }

  void build() {
    simplex_ = std::make_unique<DualSimplex>(ScaledLp(*problem_));
    Tableau& t = simplex_->tableau();
    for (Index k = 0; k < t.lp.unknowns(); ++k) {
      if (place_of(k) < weights_.size()) t.vertex.weights[k] = weights_[place_of(k)];
    }
    own_cost_ = scaled(t.lp.cost);
    t.work += 30 * t.lp.entries;
  }

  struct Cost {
    std::vector<double> entries;
    double factor = 1;
  };

  /// The tolerances are absolute, so the largest cost is brought to a fixed size.
  [[nodiscard]] Cost scaled(const std::vector<double>& given) const {
    const ScaledLp& lp = simplex_->tableau().lp;
    Cost cost{std::vector<double>(lp.unknowns())};
    double largest = 0;
    for (Index j = 0; j < lp.variables; ++j) {
      largest = std::max(largest, std::abs(cost.entries[j] = given[j] / lp.scale[j]));
    }
    if (largest > 0) cost.factor = std::ldexp(1.0, 6 - std::ilogb(largest));
    for (double& entry : cost.entries) entry *= cost.factor;
    return cost;
  }

  void start_from(const LpRequest& request) {
    Tableau& t = simplex_->tableau();
    const Basis& start = request.start;
    if (is_same_basis(start, saved_basis_)) {
      if (!is_same_basis(start, last_basis_)) t.vertex = saved_;
      t.work += t.vertex.factor.size();
      return;
    }
    if (!is_same_basis(start, last_basis_)) {
      for (Index k = 0; k < t.lp.unknowns(); ++k) {
        const BasisStatus usual = k < t.lp.variables ? BasisStatus::at_lower : BasisStatus::basic;
        t.vertex.status[k] = place_of(k) < start.size() ? start[place_of(k)] : usual;
      }
      if (start.empty()) std::fill(t.vertex.weights.begin(), t.vertex.weights.end(), 1);
      t.factorise();
    }
    if (!request.will_return) return;
    if (t.vertex.factor.updates() > 20) t.factorise();
    saved_ = t.vertex;
    saved_basis_ = start;
  }

  [[nodiscard]] std::vector<double> by_constraint(const std::vector<double>& by_row,
                                                  double factor) const {
    const ScaledLp& lp = simplex_->tableau().lp;
    std::vector<double> weights(problem_->constraints().size());
    for (Index i = 0; i < lp.rows; ++i) {
      weights[lp.constraints[i]] = factor * by_row[i] * lp.scale[lp.variables + i];
    }
    return weights;
  }

  LpResult solve_warm(const LpRequest& request, const Budget& budget) {
    if (!simplex_) build();
    Tableau& t = simplex_->tableau();
    if (!t.set_bounds(request.lower, request.upper)) return {};
    start_from(request);
    last_basis_.clear();
    const Cost other = request.cost != nullptr ? scaled(*request.cost) : Cost();
    const Cost& cost = request.cost != nullptr ? other : own_cost_;
    const std::size_t limit =
        request.iteration_limit != 0 ? request.iteration_limit : 1000 + 10 * std::size_t{t.lp.rows};
    LpResult result{.outcome =
                        simplex_->run(cost.entries, request.cutoff * cost.factor, limit, budget)};
    result.objective = simplex_->objective() / cost.factor;
    result.iterations = simplex_->iterations();
    result.duals = by_constraint(t.duals, -1 / cost.factor);
    result.basis.assign(t.lp.variables + problem_->constraints().size(), BasisStatus::basic);
    for (Index k = 0; k < t.lp.unknowns(); ++k) result.basis[place_of(k)] = t.vertex.status[k];
    if (result.outcome == LpResult::Outcome::optimal) {
      result.point.resize(t.lp.variables);
      for (Index j = 0; j < t.lp.variables; ++j) result.point[j] = t.value[j] / t.lp.scale[j];
    }
    if (result.outcome != LpResult::Outcome::failed) last_basis_ = result.basis;
    const std::size_t work = std::exchange(t.work, 0) + 8 * std::size_t{t.lp.unknowns()};
    result.seconds = seconds_per_tableau_entry * static_cast<double>(work);
    return result;
  }

  const Problem* problem_ = nullptr;
  std::unique_ptr<DualSimplex> simplex_;
  Cost own_cost_;
  std::vector<double> weights_;  // In the order of a Basis.
  Basis last_basis_;
  Basis saved_basis_;
  Tableau::Vertex saved_;
  std::unique_ptr<LpSolver> clp_ = clp_solver();
  bool clp_is_loaded_ = false;
  bool clp_solved_last_ = false;
};

}  // namespace

std::unique_ptr<LpSolver> warm_solver() {
  return std::make_unique<WarmSolver>();
}

}  // namespace exact01::branch
