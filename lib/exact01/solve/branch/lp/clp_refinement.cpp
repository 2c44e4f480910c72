#include <CoinPackedMatrix.hpp>
#include <algorithm>
#include <climits>
#include <cmath>
#include <memory>
#include <vector>

#include "exact01/solve/branch/lp/clp.hpp"
#include "exact01/solve/branch/problem.hpp"

namespace exact01::branch {
namespace {

/// A bound or a cost that magnifying has put beyond this no longer matters to a small correction.
constexpr double clp_far = 1e10;

/// A residual LP for Clp. Activities have costs there, so each becomes a column of its own, tied to
/// its constraint by an equality. Nothing is left free, since Clp can fail an assertion on that.
class ClpResidual {
 public:
  ClpResidual(const Problem& problem, const ResidualLp& lp, const Basis& start)
      : problem_(problem), lp_(lp), start_(start), columns_of_(start.size()) {
    const std::size_t variables = problem.variable_count();
    for (std::size_t j = 0; j < variables; ++j) add_unknown(j);
    for (const std::size_t i : problem.active()) {
      add_unknown(variables + i);
      for (const Entry& entry : problem.constraint(i).entries) {
        if (std::abs(entry.approximate) >= clp_smallest)
          add_entry(entry.variable, entry.approximate);
      }
      add_entry(variables + i, -1);
      starts_.push_back(static_cast<CoinBigIndex>(values_.size()));
    }
  }

  LpResult solve(const Budget& budget) {
    const auto rows = static_cast<int>(problem_.active().size());
    const CoinPackedMatrix matrix(false, static_cast<int>(cost_.size()), rows, starts_.back(),
                                  values_.data(), indices_.data(), starts_.data(), nullptr);
    const std::vector<double> zeros(problem_.active().size());
    clp_.setLogLevel(0);
    clp_.loadProblem(matrix, lower_.data(), upper_.data(), cost_.data(), zeros.data(),
                     zeros.data());
    clp_.scaling(0);
    avoid_blas_under_a_cap(clp_);
    const Budget* const watched = &budget;
    const ClpWatch watch(&watched);
    clp_.passInEventHandler(&watch);
    for (std::size_t column = 0; column < status_.size(); ++column) {
      clp_.setColumnStatus(static_cast<int>(column), status_[column]);
    }
    for (int row = 0; row < rows; ++row) clp_.setRowStatus(row, ClpSimplex::atLowerBound);
    clp_.setMaximumIterations(static_cast<int>(std::min<long>(1000 + 50L * rows, INT_MAX)));
    if (lp_.is_primal_feasible) {
      clp_.primal();
    } else {
      clp_.dual();
    }
    return read_result();
  }

 private:
  /// The column of an unknown, and for one that rests between infinite bounds, that of its fall.
  struct Columns {
    int own = -1;
    int twin = -1;
  };

  int add_column(double lower, double upper, double cost, ClpSimplex::Status status) {
    lower_.push_back(lower);
    upper_.push_back(upper);
    cost_.push_back(lower == upper ? 0 : std::clamp(cost, -clp_far, clp_far));
    status_.push_back(status);
    return static_cast<int>(cost_.size() - 1);
  }

  void add_unknown(std::size_t k) {
    double lower = lp_.lower[k] < -clp_far ? -COIN_DBL_MAX : std::min(lp_.lower[k], clp_far);
    const double upper = lp_.upper[k] > clp_far ? COIN_DBL_MAX : std::max(lp_.upper[k], -clp_far);
    const bool free = lower < -clp_far && upper > clp_far;
    if (start_[k] == BasisStatus::basic) {
      if (free) lower = -clp_far;
      columns_of_[k].own = add_column(lower, upper, 0, ClpSimplex::basic);
    } else if (free) {
      columns_of_[k] = {add_column(0, upper, lp_.cost[k], ClpSimplex::atLowerBound),
                        add_column(0, upper, -lp_.cost[k], ClpSimplex::atLowerBound)};
    } else {
      columns_of_[k].own =
          add_column(lower, upper, lp_.cost[k],
                     lower == 0 ? ClpSimplex::atLowerBound : ClpSimplex::atUpperBound);
    }
  }

  void add_entry(std::size_t k, double value) {
    indices_.push_back(columns_of_[k].own);
    values_.push_back(value);
    if (columns_of_[k].twin < 0) return;
    indices_.push_back(columns_of_[k].twin);
    values_.push_back(-value);
  }

  [[nodiscard]] BasisStatus status_of(std::size_t k) const {
    const auto [own, twin] = columns_of_[k];
    if (own < 0 || clp_.getColumnStatus(own) == ClpSimplex::basic ||
        (twin >= 0 && clp_.getColumnStatus(twin) == ClpSimplex::basic)) {
      return BasisStatus::basic;
    }
    // Clp does not tell the two ends of a fixed unknown apart, and nothing has changed there.
    if (lp_.lower[k] == lp_.upper[k] && start_[k] != BasisStatus::basic) return start_[k];
    const double value = clp_.getColSolution()[own];
    const bool at_upper = std::abs(value - lp_.upper[k]) < std::abs(value - lp_.lower[k]);
    return at_upper ? BasisStatus::at_upper : BasisStatus::at_lower;
  }

  [[nodiscard]] LpResult read_result() const {
    LpResult result{.iterations = static_cast<std::size_t>(std::max(0, clp_.numberIterations()))};
    for (std::size_t k = 0; k < start_.size(); ++k) result.basis.push_back(status_of(k));
    const std::vector<std::size_t>& active = problem_.active();
    for (std::size_t row = 0; row < active.size(); ++row) {
      if (clp_.getRowStatus(static_cast<int>(row)) != ClpSimplex::basic) continue;
      result.basis[problem_.variable_count() + active[row]] = BasisStatus::basic;
    }
    if (clp_.isProvenOptimal()) result.outcome = LpResult::Outcome::optimal;
    if (!clp_.isProvenPrimalInfeasible()) return result;
    result.outcome = LpResult::Outcome::infeasible;
    const std::unique_ptr<double[]> ray(clp_.infeasibilityRay());
    if (!ray) return result;
    result.duals.resize(problem_.constraints().size());
    for (std::size_t row = 0; row < active.size(); ++row) result.duals[active[row]] = ray[row];
    return result;
  }

  const Problem& problem_;
  const ResidualLp& lp_;
  const Basis& start_;
  std::vector<Columns> columns_of_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<double> cost_;
  std::vector<ClpSimplex::Status> status_;
  std::vector<CoinBigIndex> starts_{0};
  std::vector<int> indices_;
  std::vector<double> values_;
  ClpSimplex clp_;
};

}  // namespace

LpResult refine_with_clp(const Problem& problem, const ResidualLp& residual, const Basis& start,
                         const Budget& budget) {
  std::size_t size = 2 * start.size();
  for (const std::size_t i : problem.active()) size += 2 * problem.constraint(i).entries.size();
  if (size > INT_MAX || problem.active().empty()) return {};
  const OutsideCall call(clp_failure);
  return ClpResidual(problem, residual, start).solve(budget);
}

}  // namespace exact01::branch
