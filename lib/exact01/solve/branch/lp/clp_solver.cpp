#include <ClpSimplex.hpp>
#include <CoinPackedMatrix.hpp>
#include <algorithm>
#include <climits>
#include <cmath>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "exact01/solve/branch/lp/clp.hpp"
#include "exact01/solve/branch/problem.hpp"

namespace exact01::branch {
namespace {

constexpr int clp_keep_work_areas = 1;
constexpr int clp_keep_factorisation = 2;
constexpr int clp_skip_setup = 4;

/// Drops sides that are too far out for Clp. False if they are crossed, or none is left.
bool fit_for_clp(double& lower, double& upper) {
  if (!(lower <= upper) || lower > clp_largest || upper < -clp_largest) return false;
  if (lower < -clp_largest) lower = -COIN_DBL_MAX;
  if (upper > clp_largest) upper = COIN_DBL_MAX;
  return lower >= -clp_largest || upper <= clp_largest;
}

constexpr std::size_t no_twin = SIZE_MAX;

/// The problem in the arrays that Clp loads. Clp's dual simplex can fail an assertion on anything
/// free, so free rows are left out, and a free variable is its own column minus a twin, both ≥ 0.
struct ClpArrays {
  std::vector<std::size_t> twins;
  std::vector<double> cost;
  std::vector<std::size_t> rows;  ///< The constraint behind each row.
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> columns;
  std::vector<double> values;
  std::vector<double> lower;
  std::vector<double> upper;

  explicit ClpArrays(const Problem& problem) : cost(problem.variable_count()) {
    for (const Entry& entry : problem.cost()) cost[entry.variable] = entry.approximate;
    const auto is_far = [](const Bound& bound) {
      return !bound || std::abs(approximate(*bound)) > clp_largest / 2;
    };
    twins.reserve(cost.size());
    for (const Variable& variable : problem.model().variables) {
      const bool free = is_far(variable.lower) && is_far(variable.upper);
      if (free) cost.push_back(-cost[twins.size()]);
      twins.push_back(free ? cost.size() - 1 : no_twin);
    }
    for (const std::size_t i : problem.active()) {
      if (add(problem.constraint(i))) rows.push_back(i);
    }
  }

  bool add(const Constraint& row) {
    double low = row.approximate_lower;
    double high = row.approximate_upper;
    if (!fit_for_clp(low, high) || values.size() + 2 * row.entries.size() > INT_MAX) return false;
    const std::size_t before = values.size();
    for (const Entry& entry : row.entries) {
      if (std::abs(entry.approximate) < clp_smallest) continue;
      columns.push_back(static_cast<int>(entry.variable));
      values.push_back(entry.approximate);
      if (twins[entry.variable] == no_twin) continue;
      columns.push_back(static_cast<int>(twins[entry.variable]));
      values.push_back(-entry.approximate);
    }
    if (values.size() == before) return false;
    starts.push_back(static_cast<CoinBigIndex>(values.size()));
    lower.push_back(low);
    upper.push_back(high);
    return true;
  }
};

class ClpSolver : public LpSolver {
 public:
  void load(const Problem& problem) override {
    clp_.reset();
    last_basis_.clear();
    ClpArrays arrays(problem);
    problem_ = &problem;
    entries_ = static_cast<double>(arrays.values.size());
    cost_.assign(arrays.cost.begin(), arrays.cost.begin() + std::ssize(arrays.twins));
    has_other_cost_ = false;
    columns_ = arrays.cost.size();
    rows_ = std::move(arrays.rows);
    twins_ = std::move(arrays.twins);
    if (rows_.empty() || columns_ + rows_.size() > INT_MAX) return;

    const CoinPackedMatrix matrix(false, static_cast<int>(columns_), static_cast<int>(rows_.size()),
                                  arrays.starts.back(), arrays.values.data(), arrays.columns.data(),
                                  arrays.starts.data(), nullptr);
    const OutsideCall call(clp_failure);
    clp_ = std::make_unique<ClpSimplex>();
    clp_->setLogLevel(0);
    clp_->loadProblem(matrix, nullptr, nullptr, arrays.cost.data(), arrays.lower.data(),
                      arrays.upper.data());
    clp_->scaling(0);
    avoid_blas_under_a_cap(*clp_);
    clp_->setPersistenceFlag(1);  // Or each solve maps and unmaps its factorisation.
    const ClpWatch watch(&budget_);
    clp_->passInEventHandler(&watch);
  }

  LpResult solve(const LpRequest& request, const Budget& budget) override {
    if (!clp_ || !set_bounds(request)) return {};
    budget_ = &budget;
    if (std::exchange(has_other_cost_, request.cost != nullptr) || has_other_cost_) {
      set_cost(has_other_cost_ ? *request.cost : cost_);
    }
    int options = clp_keep_work_areas;
    if (!last_basis_.empty()) options |= clp_skip_setup;
    if (!last_basis_.empty() && request.start == last_basis_) {
      options |= clp_keep_factorisation;
    } else if (!request.start.empty()) {
      set_basis(request.start);
    }
    const std::size_t limit =
        request.iteration_limit != 0 ? request.iteration_limit : 1000 + 50 * rows_.size();
    clp_->setMaximumIterations(static_cast<int>(std::min<std::size_t>(limit, INT_MAX)));
    {
      const OutsideCall call(clp_failure);
      clp_->dual(0, options);
    }
    LpResult result = read_result();
    result.seconds = 40e-6 + 30e-9 * entries_ +
                     static_cast<double>(result.iterations) * (3e-6 + 5e-9 * entries_);
    last_basis_ = result.basis;
    return result;
  }

  std::vector<double> tableau_row(std::size_t j) override {
    if (!clp_ || !clp_->isProvenOptimal() || clp_->rowArray(0) == nullptr) return {};
    const int* pivots = clp_->pivotVariable();
    const int* pivot = std::find_if(pivots, pivots + rows_.size(), [&](int k) {
      return std::cmp_equal(k, j) || std::cmp_equal(k, twins_[j]);
    });
    if (pivot == pivots + rows_.size()) return {};
    std::vector<double> inverse(rows_.size());
    const OutsideCall call(clp_failure);
    clp_->getBInvRow(static_cast<int>(pivot - pivots), inverse.data());
    std::vector<double> duals(constraint_count());
    for (std::size_t k = 0; k < rows_.size(); ++k) duals[rows_[k]] = inverse[k];
    return duals;
  }

  LpResult refine(const Problem& problem, const ResidualLp& residual, const Basis& start,
                  const Budget& budget) override {
    return refine_with_clp(problem, residual, start, budget);
  }

 private:
  /// Constraints that are not active may have been added since the load.
  [[nodiscard]] std::size_t constraint_count() const { return problem_->constraints().size(); }

  void set_cost(const std::vector<double>& cost) {
    for (std::size_t j = 0; j < twins_.size(); ++j) {
      clp_->setObjectiveCoefficient(static_cast<int>(j), cost[j]);
      if (twins_[j] != no_twin)
        clp_->setObjectiveCoefficient(static_cast<int>(twins_[j]), -cost[j]);
    }
    last_basis_.clear();
  }

  bool set_bounds(std::size_t column, double lower, double upper) {
    if (!fit_for_clp(lower, upper)) return false;
    if (lower != clp_->columnLower()[column] || upper != clp_->columnUpper()[column]) {
      clp_->setColumnBounds(static_cast<int>(column), lower, upper);
    }
    return true;
  }

  bool set_bounds(const LpRequest& request) {
    for (std::size_t j = 0; j < twins_.size(); ++j) {
      const double lower = request.lower[j];
      const double upper = request.upper[j];
      const bool fits =
          twins_[j] == no_twin
              ? set_bounds(j, lower, upper)
              : set_bounds(j, std::max(lower, 0.0), std::max(upper, 0.0)) &&
                    set_bounds(twins_[j], std::max(-upper, 0.0), std::max(-lower, 0.0));
      if (!fits) return false;
    }
    return true;
  }

  /// Clp numbers the columns, then the rows.
  void set_basis_status(std::size_t k, BasisStatus basis_status) {
    const double lower = k < columns_ ? clp_->columnLower()[k] : clp_->rowLower()[k - columns_];
    const double upper = k < columns_ ? clp_->columnUpper()[k] : clp_->rowUpper()[k - columns_];
    const bool at_upper =
        upper <= clp_largest && (basis_status == BasisStatus::at_upper || lower < -clp_largest);
    const ClpSimplex::Status resting =
        at_upper ? ClpSimplex::atUpperBound : ClpSimplex::atLowerBound;
    clp_->setStatus(static_cast<int>(k),
                    basis_status == BasisStatus::basic ? ClpSimplex::basic : resting);
  }

  [[nodiscard]] BasisStatus basis_status(std::size_t k) const {
    const ClpSimplex::Status status = clp_->getStatus(static_cast<int>(k));
    if (status == ClpSimplex::basic) return BasisStatus::basic;
    return status == ClpSimplex::atUpperBound ? BasisStatus::at_upper : BasisStatus::at_lower;
  }

  void set_basis(const Basis& basis) {
    const auto given = [&](std::size_t k) {
      return k < basis.size() ? basis[k] : BasisStatus::basic;
    };
    for (std::size_t j = 0; j < twins_.size(); ++j) {
      set_basis_status(j, given(j));
      if (twins_[j] != no_twin) set_basis_status(twins_[j], BasisStatus::at_lower);
    }
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      set_basis_status(columns_ + k, given(twins_.size() + rows_[k]));
    }
  }

  [[nodiscard]] Basis read_basis() const {
    Basis basis(twins_.size() + constraint_count(), BasisStatus::basic);
    for (std::size_t j = 0; j < twins_.size(); ++j) {
      if (twins_[j] == no_twin || basis_status(twins_[j]) != BasisStatus::basic)
        basis[j] = basis_status(j);
    }
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      basis[twins_.size() + rows_[k]] = basis_status(columns_ + k);
    }
    return basis;
  }

  [[nodiscard]] std::vector<double> read_point() const {
    const double* values = clp_->primalColumnSolution();
    std::vector<double> point(values, values + twins_.size());
    for (std::size_t j = 0; j < twins_.size(); ++j) {
      if (twins_[j] != no_twin) point[j] -= values[twins_[j]];
    }
    return point;
  }

  [[nodiscard]] LpResult read_result() const {
    constexpr int stopped_by_event = 5;
    LpResult result{.objective = clp_->objectiveValue(),
                    .duals = std::vector<double>(constraint_count()),
                    .basis = read_basis(),
                    .iterations = static_cast<std::size_t>(std::max(0, clp_->numberIterations()))};
    if (clp_->isProvenPrimalInfeasible()) {
      result.outcome = LpResult::Outcome::infeasible;
      const std::unique_ptr<double[]> ray(clp_->infeasibilityRay());
      for (std::size_t k = 0; ray && k < rows_.size(); ++k) result.duals[rows_[k]] = ray[k];
      return result;
    }
    const double* duals = clp_->dualRowSolution();
    for (std::size_t k = 0; k < rows_.size(); ++k) result.duals[rows_[k]] = -duals[k];
    if (clp_->isProvenOptimal()) {
      result.outcome = LpResult::Outcome::optimal;
      result.point = read_point();
    } else if (clp_->isIterationLimitReached() || clp_->status() == stopped_by_event) {
      result.outcome = LpResult::Outcome::unfinished;
    }
    return result;
  }

  std::unique_ptr<ClpSimplex> clp_;
  const Budget* budget_ = nullptr;
  std::size_t columns_ = 0;
  const Problem* problem_ = nullptr;
  double entries_ = 0;
  std::vector<double> cost_;
  bool has_other_cost_ = false;
  std::vector<std::size_t> rows_;
  std::vector<std::size_t> twins_;
  Basis last_basis_;
};

}  // namespace

std::unique_ptr<LpSolver> clp_solver() {
  return std::make_unique<ClpSolver>();
}

}  // namespace exact01::branch
