#include "exact01/solve/branch/lp/simplex.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "exact01/solve/branch/lp/sparse_lu.hpp"

namespace exact01::branch {
namespace {

/// After this many steps of length zero Bland's rule takes over, which cannot cycle.
constexpr std::size_t stalls_before_bland = 12;

/// The unknowns are the variables, then the activity of each constraint. Only the tight rows and
/// the basic variables are factorised, afresh for each basis: a good start needs no second one.
/// While some unknown is out of bounds, the cost is the sum of the violations.
class Simplex {
 public:
  Simplex(const Problem& problem, const Box& box, Basis start, const Budget& budget)
      : problem_(problem),
        budget_(budget),
        columns_(problem.variable_count()),
        basis_(std::move(start)),
        lower_(columns_ + problem.constraints().size()),
        upper_(lower_.size()),
        values_(lower_.size()) {
    if (basis_.size() < columns_) basis_.assign(columns_, BasisStatus::at_lower);
    basis_.resize(lower_.size(), BasisStatus::basic);
    for (std::size_t j = 0; j < columns_; ++j) {
      if (const Value* low = box.at(j, End::lower)) lower_[j] = &low->exact;
      if (const Value* high = box.at(j, End::upper)) upper_[j] = &high->exact;
    }
    for (const std::size_t i : problem.active()) {
      const Constraint& row = problem.constraint(i);
      if (row.lower) lower_[columns_ + i] = &*row.lower;
      if (row.upper) upper_[columns_ + i] = &*row.upper;
    }
    factorise();
    repair_basis();
    for (std::size_t k = 0; k < values_.size(); ++k) {
      if (!is_basic(k)) values_[k] = resting_value(k);
    }
    complete(values_);
  }

  ExactSolution minimise(const std::vector<Entry>& cost) {
    for (std::size_t iterations = 1;; ++iterations) {
      budget_.poll();
      std::vector<Rational> reduced(values_.size());
      const bool feasible = !charge_violations(reduced);
      if (feasible) {
        for (const Entry& entry : cost) reduced[entry.variable] = entry.exact;
      }
      const std::vector<Rational> duals = price(reduced);
      const std::optional<std::size_t> entering = choose_entering(reduced);
      if (!entering) return finish(feasible, duals, iterations);

      std::vector<Rational> direction(values_.size());
      direction[*entering] = -reduced[*entering].sign();
      complete(direction);
      if (!advance(*entering, direction)) return unbounded(std::move(direction), iterations);
    }
  }

 private:
  [[nodiscard]] bool is_basic(std::size_t k) const { return basis_[k] == BasisStatus::basic; }
  [[nodiscard]] bool is_below(std::size_t k) const {
    return lower_[k] != nullptr && values_[k] < *lower_[k];
  }
  [[nodiscard]] bool is_above(std::size_t k) const {
    return upper_[k] != nullptr && values_[k] > *upper_[k];
  }

  [[nodiscard]] Rational resting_value(std::size_t k) const {
    if (upper_[k] != nullptr && (basis_[k] == BasisStatus::at_upper || lower_[k] == nullptr)) {
      return *upper_[k];
    }
    return lower_[k] != nullptr ? *lower_[k] : Rational();
  }

  void factorise() {
    tight_.clear();
    std::vector<LinearForm> rows;
    for (const std::size_t i : problem_.active()) {
      if (is_basic(columns_ + i)) continue;
      budget_.poll();
      tight_.push_back(i);
      LinearForm& row = rows.emplace_back();
      for (const Entry& entry : problem_.constraint(i).entries) {
        if (is_basic(entry.variable)) row.push_back({entry.variable, Rational(entry.exact)});
      }
      normalise(row);
    }
    lu_.emplace(std::move(rows), columns_, budget_);
  }

  /// Shrinks a singular or misshapen basis to the part that has pivots.
  void repair_basis() {
    Basis repaired(basis_.size(), BasisStatus::basic);
    for (std::size_t j = 0; j < columns_; ++j) {
      repaired[j] = is_basic(j) ? BasisStatus::at_lower : basis_[j];
    }
    for (const SparseLu::Pivot& pivot : lu_->pivots()) {
      repaired[pivot.column] = BasisStatus::basic;
      repaired[columns_ + tight_[pivot.row]] = basis_[columns_ + tight_[pivot.row]];
    }
    if (repaired == basis_) return;
    basis_ = std::move(repaired);
    factorise();
  }

  [[nodiscard]] Rational activity(std::size_t i, const std::vector<Rational>& x) const {
    budget_.poll();
    Rational sum;
    for (const Entry& entry : problem_.constraint(i).entries) {
      if (!x[entry.variable].is_zero()) sum += x[entry.variable] * entry.exact;
    }
    return sum;
  }

  /// Fills in the basic unknowns, which must be zero, from the others.
  void complete(std::vector<Rational>& x) const {
    std::vector<Rational> sides;
    sides.reserve(tight_.size());
    for (const std::size_t i : tight_) sides.push_back(x[columns_ + i] - activity(i, x));
    std::vector<Rational> basic = lu_->solve(std::move(sides));
    for (const SparseLu::Pivot& pivot : lu_->pivots()) x[pivot.column].swap(basic[pivot.column]);
    for (const std::size_t i : problem_.active()) {
      if (is_basic(columns_ + i)) x[columns_ + i] = activity(i, x);
    }
  }

  bool charge_violations(std::vector<Rational>& cost) const {
    bool any = false;
    for (std::size_t k = 0; k < values_.size(); ++k) {
      if (!is_basic(k) || !(is_below(k) || is_above(k))) continue;
      cost[k] = is_above(k) ? 1 : -1;
      any = true;
    }
    return any;
  }

  /// Turns `cost` into reduced costs, and returns the weight of each constraint that does so.
  std::vector<Rational> price(std::vector<Rational>& cost) const {
    std::vector<Rational> duals(problem_.constraints().size());
    const auto weigh = [&](std::size_t i, const Rational& weight) {
      if (weight.is_zero()) return;
      budget_.poll();
      duals[i] = weight;
      for (const Entry& entry : problem_.constraint(i).entries) {
        cost[entry.variable] += weight * entry.exact;
      }
      cost[columns_ + i] -= duals[i];
    };
    for (const std::size_t i : problem_.active()) weigh(i, cost[columns_ + i]);
    const std::vector<Rational> tight_duals = lu_->solve_transposed(cost);
    for (std::size_t k = 0; k < tight_.size(); ++k) weigh(tight_[k], -tight_duals[k]);
    return duals;
  }

  [[nodiscard]] std::optional<std::size_t> choose_entering(
      const std::vector<Rational>& reduced) const {
    std::optional<std::size_t> best;
    double best_gain = -1;
    for (std::size_t k = 0; k < reduced.size(); ++k) {
      if (is_basic(k) || reduced[k].is_zero()) continue;
      const Rational* stop = reduced[k].sign() < 0 ? upper_[k] : lower_[k];
      if (stop != nullptr && *stop == values_[k]) continue;
      if (stalls_ >= stalls_before_bland) return k;
      const long shift = k < columns_ ? 0 : -problem_.constraint(k - columns_).shift;
      const double gain = std::abs(approximate(reduced[k], shift));
      if (gain > best_gain) {
        best = k;
        best_gain = gain;
      }
    }
    return best;
  }

  /// The first bound that unknown k meets when it rises or falls, if any.
  [[nodiscard]] const Rational* next_bound(std::size_t k, bool rising) const {
    if (is_below(k)) return rising ? lower_[k] : nullptr;
    if (is_above(k)) return rising ? nullptr : upper_[k];
    return rising ? upper_[k] : lower_[k];
  }

  /// Moves along `direction` as far as the first bound. False if there is none.
  bool advance(std::size_t entering, const std::vector<Rational>& direction) {
    std::optional<std::size_t> leaving;
    Rational length;
    for (std::size_t k = 0; k < direction.size(); ++k) {
      if (direction[k].is_zero()) continue;
      const Rational* stop = next_bound(k, direction[k].sign() > 0);
      if (stop == nullptr) continue;
      budget_.poll();
      Rational distance = (*stop - values_[k]) / direction[k];
      if (leaving && distance >= length) continue;
      leaving = k;
      length = std::move(distance);
    }
    if (!leaving) return false;
    stalls_ = length.is_zero() ? stalls_ + 1 : 0;
    for (std::size_t k = 0; k < direction.size(); ++k) {
      if (!direction[k].is_zero()) values_[k] += length * direction[k];
    }
    const bool at_upper = upper_[*leaving] != nullptr && values_[*leaving] == *upper_[*leaving];
    basis_[entering] = BasisStatus::basic;
    basis_[*leaving] = at_upper ? BasisStatus::at_upper : BasisStatus::at_lower;
    if (*leaving != entering) factorise();
    return true;
  }

  ExactSolution finish(bool feasible, const std::vector<Rational>& duals, std::size_t iterations) {
    using Outcome = ExactSolution::Outcome;
    ExactSolution solution{.outcome = feasible ? Outcome::optimal : Outcome::infeasible,
                           .point = std::move(values_),
                           .cost_weight = common_denominator(duals),
                           .basis = std::move(basis_),
                           .iterations = iterations};
    solution.point.resize(columns_);
    for (std::size_t i = 0; i < duals.size(); ++i) {
      if (duals[i].is_zero()) continue;
      solution.sum.push_back({i, numerator(duals[i] * solution.cost_weight)});
    }
    return solution;
  }

  ExactSolution unbounded(std::vector<Rational> direction, std::size_t iterations) {
    direction.resize(columns_);
    const Integer scale = common_denominator(direction);
    for (Rational& entry : direction) entry *= scale;
    return {.outcome = ExactSolution::Outcome::unbounded,
            .point = std::move(direction),
            .basis = std::move(basis_),
            .iterations = iterations};
  }

  const Problem& problem_;
  const Budget& budget_;
  std::size_t columns_;
  Basis basis_;
  std::vector<const Rational*> lower_;
  std::vector<const Rational*> upper_;
  std::vector<Rational> values_;
  std::vector<std::size_t> tight_;
  std::optional<SparseLu> lu_;
  std::size_t stalls_ = 0;
};

}  // namespace

ExactSolution solve_exactly(const Problem& problem, const Box& box, const std::vector<Entry>& cost,
                            Basis start, const Budget& budget) {
  return Simplex(problem, box, std::move(start), budget).minimise(cost);
}

}  // namespace exact01::branch
