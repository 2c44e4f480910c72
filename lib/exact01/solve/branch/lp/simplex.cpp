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

constexpr std::size_t most_refinements = 12;
/// Up to this many constraints, exact pivots are quicker than setting up the LP solver.
constexpr std::size_t most_constraints_unrefined = 6;
/// The side of a residual LP that has no error is magnified too, so that correcting the other side
/// disturbs it by less than the LP solver's tolerance.
constexpr double least_magnification = 1e3;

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
    enter_basis();
  }

  ExactSolution minimise(const std::vector<Entry>& cost, LpSolver* refiner) {
    if (problem_.active().size() <= most_constraints_unrefined) refiner = nullptr;
    for (;; ++iterations_) {
      budget_.poll();
      std::vector<Rational> reduced(values_.size());
      const bool feasible = !charge_violations(reduced);
      if (refiner != nullptr && !feasible && suspect_) {
        if (std::optional<ExactSolution> refuted = refute_by(*suspect_)) return std::move(*refuted);
      }
      if (feasible) charge(cost, reduced);
      const std::vector<Rational> duals = price(reduced);
      const std::optional<std::size_t> entering = choose_entering(reduced);
      if (!entering) return finish(feasible, duals, reduced);
      if (refiner != nullptr) {
        if (refine(*refiner, feasible ? reduced : reduced_costs(cost))) continue;
        refiner = nullptr;
      }

      std::vector<Rational> direction(values_.size());
      direction[*entering] = -reduced[*entering].sign();
      complete(direction);
      if (!advance(*entering, direction)) return unbounded(std::move(direction));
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

  /// Unknown k in the approximate scale is its exact value over 2 to this power.
  [[nodiscard]] long shift_of(std::size_t k) const {
    return k < columns_ ? 0 : problem_.constraint(k - columns_).shift;
  }

  /// Works out the point of a basis that came from outside.
  void enter_basis() {
    factorise();
    repair_basis();
    for (std::size_t k = 0; k < values_.size(); ++k) {
      values_[k] = is_basic(k) ? Rational() : resting_value(k);
    }
    complete(values_);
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

  static void charge(const std::vector<Entry>& cost, std::vector<Rational>& charged) {
    for (const Entry& entry : cost) charged[entry.variable] = entry.exact;
  }

  [[nodiscard]] std::vector<Rational> reduced_costs(const std::vector<Entry>& cost) const {
    std::vector<Rational> reduced(values_.size());
    charge(cost, reduced);
    price(reduced);
    return reduced;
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

  [[nodiscard]] bool gains_by_moving(std::size_t k, const Rational& reduced_cost) const {
    if (is_basic(k) || reduced_cost.is_zero()) return false;
    const Rational* stop = reduced_cost.sign() < 0 ? upper_[k] : lower_[k];
    return stop == nullptr || *stop != values_[k];
  }

  [[nodiscard]] std::optional<std::size_t> choose_entering(
      const std::vector<Rational>& reduced) const {
    std::optional<std::size_t> best;
    double best_gain = -1;
    for (std::size_t k = 0; k < reduced.size(); ++k) {
      if (!gains_by_moving(k, reduced[k])) continue;
      if (stalls_ >= stalls_before_bland) return k;
      const double gain = std::abs(approximate(reduced[k], -shift_of(k)));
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

  /// Errors in the point are corrected first, and errors in the costs once there are no others.
  [[nodiscard]] ResidualLp residual_lp(const std::vector<Rational>& reduced) const {
    ResidualLp lp;
    double point_error = 0;
    double cost_error = 0;
    for (std::size_t k = 0; k < values_.size(); ++k) {
      const auto distance = [&](const Rational* bound, double otherwise) {
        return bound != nullptr ? approximate(*bound - values_[k], shift_of(k)) : otherwise;
      };
      lp.lower.push_back(distance(lower_[k], -HUGE_VAL));
      lp.upper.push_back(distance(upper_[k], HUGE_VAL));
      lp.cost.push_back(approximate(reduced[k], problem_.cutoff().shift - shift_of(k)));
      point_error = std::max({point_error, lp.lower[k], -lp.upper[k]});
      if (gains_by_moving(k, reduced[k])) cost_error = std::max(cost_error, std::abs(lp.cost[k]));
    }
    lp.is_primal_feasible = point_error == 0;
    const auto magnification = [](double error) {
      return error == 0 ? least_magnification : std::clamp(1 / error, 1.0, 1e100);
    };
    const double for_point = magnification(point_error);
    const double for_cost = magnification(lp.is_primal_feasible ? cost_error : 0);
    for (std::size_t k = 0; k < values_.size(); ++k) {
      lp.lower[k] *= for_point;
      lp.upper[k] *= for_point;
      lp.cost[k] *= !lp.is_primal_feasible && gains_by_moving(k, reduced[k]) ? 0 : for_cost;
    }
    return lp;
  }

  /// Lets the LP solver choose the next basis. False if it has nothing new to offer.
  bool refine(LpSolver& refiner, const std::vector<Rational>& reduced) {
    if (refinements_ == most_refinements) return false;
    LpResult result;
    try {
      result = refiner.refine(problem_, residual_lp(reduced), basis_, budget_);
    } catch (...) {
      // It only suggests, and a limit of ours shows at the next poll.
      return false;
    }
    if (result.basis.size() != basis_.size()) return false;
    const bool moved = result.basis != basis_;
    if (moved) {
      basis_ = std::move(result.basis);
      enter_basis();
    }
    const bool infeasible = result.outcome == LpResult::Outcome::infeasible;
    const std::optional<std::size_t> before =
        std::exchange(suspect_, infeasible ? unknown_behind(result.duals) : std::nullopt);
    ++refinements_;
    return moved || (suspect_ && suspect_ != before);
  }

  /// The dual simplex finds an LP infeasible in the tableau row of one unknown that is out of
  /// bounds, and its Farkas ray is that row.
  [[nodiscard]] std::optional<std::size_t> unknown_behind(const std::vector<double>& ray) const {
    if (ray.size() != problem_.constraints().size()) return std::nullopt;
    std::vector<double> row(values_.size());
    for (const std::size_t i : problem_.active()) {
      row[columns_ + i] = ray[i];
      for (const Entry& entry : problem_.constraint(i).entries) {
        row[entry.variable] += ray[i] * entry.approximate;
      }
    }
    std::optional<std::size_t> best;
    for (std::size_t k = 0; k < row.size(); ++k) {
      if (best && !(std::abs(row[k]) > std::abs(row[*best]))) continue;
      if (is_basic(k) && (is_below(k) || is_above(k))) best = k;
    }
    return best;
  }

  /// If no move brings unknown k nearer to its bounds, they cannot be met.
  std::optional<ExactSolution> refute_by(std::size_t k) {
    std::vector<Rational> reduced(values_.size());
    reduced[k] = is_above(k) ? 1 : -1;
    const std::vector<Rational> duals = price(reduced);
    if (choose_entering(reduced)) return std::nullopt;
    return finish(false, duals, reduced);
  }

  ExactSolution finish(bool feasible, const std::vector<Rational>& duals,
                       const std::vector<Rational>& reduced) {
    using Outcome = ExactSolution::Outcome;
    ExactSolution solution{.outcome = feasible ? Outcome::optimal : Outcome::infeasible,
                           .point = std::move(values_),
                           .cost_weight = common_denominator(duals),
                           .basis = std::move(basis_),
                           .iterations = iterations_,
                           .refinements = refinements_};
    for (std::size_t j = 0; j < columns_; ++j) {
      if (!reduced[j].is_zero()) solution.priced.push_back(j);
    }
    solution.point.resize(columns_);
    for (std::size_t i = 0; i < duals.size(); ++i) {
      if (duals[i].is_zero()) continue;
      solution.sum.push_back({i, numerator(duals[i] * solution.cost_weight)});
    }
    return solution;
  }

  ExactSolution unbounded(std::vector<Rational> direction) {
    direction.resize(columns_);
    const Integer scale = common_denominator(direction);
    for (Rational& entry : direction) entry *= scale;
    return {.outcome = ExactSolution::Outcome::unbounded,
            .point = std::move(direction),
            .basis = std::move(basis_),
            .iterations = iterations_,
            .refinements = refinements_};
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
  std::size_t iterations_ = 1;
  std::size_t refinements_ = 0;
  std::optional<std::size_t> suspect_;  // The unknown that the LP solver could not bring in bounds.
};

}  // namespace

double seconds_of(const ExactSolution& solution, const Problem& problem) {
  std::size_t entries = problem.variable_count();
  for (const std::size_t i : problem.active()) entries += problem.constraint(i).entries.size();
  const auto limbs = static_cast<double>(mpz_size(raw(solution.cost_weight)));
  return static_cast<double>(solution.iterations) *
         (15e-6 + (500e-9 + 150e-9 * limbs) * static_cast<double>(entries));
}

ExactSolution solve_exactly(const Problem& problem, const Box& box, const std::vector<Entry>& cost,
                            Basis start, const Budget& budget, LpSolver* refiner) {
  return Simplex(problem, box, std::move(start), budget).minimise(cost, refiner);
}

}  // namespace exact01::branch
