#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <ranges>
#include <span>
#include <utility>
#include <vector>

#include "exact01/checker/expansion.hpp"
#include "exact01/model/model.hpp"
#include "exact01/runtime/budget.hpp"

namespace exact01::branch {

/// About `value` / 2^shift; infinite or zero beyond the range of doubles.
double approximate(const Integer& value, long shift = 0);
double approximate(const Rational& value, long shift = 0);

Integer common_denominator(const std::vector<Rational>& values);

using StepId = std::size_t;
inline constexpr StepId no_step = SIZE_MAX;

enum class End : std::uint8_t { lower, upper };

inline End opposite(End end) {
  return end == End::lower ? End::upper : End::lower;
}

/// The end of a variable at which a term with a coefficient of this sign is least.
template <typename Number>
End least_end(Number sign) {
  return sign > 0 ? End::lower : End::upper;
}

/// Numbers the ends of all variables.
inline std::size_t slot_of(std::size_t j, End end) {
  return 2 * j + (end == End::upper ? 1 : 0);
}

/// One side of a constraint, read as an upper limit on `sign()` times its terms.
class RowSide {
 public:
  RowSide() = default;
  RowSide(std::size_t constraint, int sign)
      : code_(static_cast<std::uint32_t>(2 * constraint + (sign > 0 ? 0 : 1))) {}

  [[nodiscard]] bool exists() const { return code_ != UINT32_MAX; }
  [[nodiscard]] std::size_t constraint() const { return code_ / 2; }
  [[nodiscard]] int sign() const { return code_ % 2 == 0 ? 1 : -1; }
  /// Numbers the sides of all constraints.
  [[nodiscard]] std::size_t code() const { return code_; }
  bool operator==(const RowSide&) const = default;

 private:
  std::uint32_t code_ = UINT32_MAX;
};

struct Watcher {
  RowSide side;
  float rate = 0;  ///< At which the side loses slack, in its approximate scale.
};

struct Entry {
  std::size_t variable = 0;
  Integer exact;
  double approximate = 0;
};

/// A constraint of the proof times `scale`, which makes its coefficients integers. The approximate
/// copy is further divided by 2^shift, which brings them near 1.
struct Constraint {
  std::vector<Entry> entries;
  Bound lower;
  Bound upper;
  double approximate_lower = -HUGE_VAL;
  double approximate_upper = HUGE_VAL;
  Integer scale = 1;
  long shift = 0;
  StepId origin = no_step;    ///< Of a cut.
  bool is_structural = true;  ///< A row of the model, or the tighter one that stands in for it.
  bool is_watched = false;
  /// Of a conditional bound, which has one entry and is never active: where it holds.
  std::optional<BinaryLiteral> condition;

  /// Many different denominators make the scaled row far larger, so a `budget` is asked first.
  Constraint(const LinearForm& terms, const Bound& low, const Bound& high,
             const Budget* budget = nullptr);

  /// The upper side for a positive sign, otherwise the lower.
  [[nodiscard]] const Bound& side(int sign) const { return sign > 0 ? upper : lower; }
  /// The side as a limit on `sign` times the approximate terms.
  [[nodiscard]] double approximate_limit(int sign) const {
    return sign > 0 ? approximate_upper : -approximate_lower;
  }
  [[nodiscard]] bool is_equality() const { return lower && upper && *lower == *upper; }
  [[nodiscard]] double activity(const std::vector<double>& point) const;
  /// Whether an `activity` is within the sides, but for the noise of an LP solver.
  [[nodiscard]] bool looks_met(double value) const {
    const double margin = 1e-7 * (1 + std::abs(value));
    return value >= approximate_lower - margin && value <= approximate_upper + margin;
  }
};

/// The end of a binary variable that moves in when the literal comes to hold.
inline End moved_by(BinaryLiteral literal) {
  return literal.value ? End::lower : End::upper;
}

/// The model as the search sees it: rows, the cutoff, conditional bounds and cuts in one list,
/// always minimising. It takes no heed of the model's own `logic`.
/// The *cost* of a point is its objective without the constant, negated if the model maximises.
class Problem {
 public:
  Problem(const Model& model, const Budget& budget,
          std::span<const checker::ConditionalBound> conditionals = {});

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] std::size_t variable_count() const { return integer_.size(); }
  [[nodiscard]] std::size_t entry_count() const { return entry_count_; }
  [[nodiscard]] bool is_integer(std::size_t j) const { return integer_[j] != 0; }
  [[nodiscard]] bool has_integers() const { return has_integers_; }
  void mark_integer(std::size_t j);

  [[nodiscard]] const std::vector<Constraint>& constraints() const { return constraints_; }
  [[nodiscard]] const Constraint& constraint(std::size_t i) const { return constraints_[i]; }
  /// The rows, and the cutoff, in which a variable occurs.
  [[nodiscard]] const std::vector<std::size_t>& column(std::size_t j) const { return columns_[j]; }
  /// The rows and cuts that make up the LP relaxation, rising.
  [[nodiscard]] const std::vector<std::size_t>& active() const { return active_; }
  void set_active(std::vector<std::size_t> active) { active_ = std::move(active); }
  void activate(std::size_t i);
  /// The new cut is neither active nor watched. It may take the place of a removed one.
  std::size_t add_cut(const LinearForm& terms, const Rational& upper, StepId origin);
  /// Whether place i holds a cut, and is not vacant.
  [[nodiscard]] bool is_cut(std::size_t i) const {
    return i < constraints_.size() && constraints_[i].origin != no_step;
  }
  /// The cut must not be active.
  void remove_cut(std::size_t i);
  void mark_structural(std::size_t i) { constraints_[i].is_structural = true; }

  /// Moves the terms of variables that have a `value` for good over to the sides of the active
  /// constraints and the cutoff. Sums of these stay the same on the box, and get shorter.
  void fold_fixed(const std::vector<const Rational*>& values);

  /// Has propagation heed a cut, as it does the rows and the cutoff.
  void watch(std::size_t i);
  /// The watched sides that lose slack when this end of variable j moves in.
  [[nodiscard]] const std::vector<Watcher>& watchers(std::size_t j, End end) const {
    return watchers_[slot_of(j, end)];
  }

  /// The index of the cutoff, which is also the number of rows.
  [[nodiscard]] std::size_t cutoff_index() const { return model_.rows.size(); }
  /// The places of the conditional bounds, which are as in the certificate.
  [[nodiscard]] auto conditionals() const {
    return std::views::iota(cutoff_index() + 1, first_cut_);
  }
  /// The sides that the literal brings into force.
  [[nodiscard]] std::vector<RowSide> conditionals_of(BinaryLiteral literal) const;
  [[nodiscard]] std::size_t first_cut() const { return first_cut_; }
  [[nodiscard]] const Constraint& cutoff() const { return constraints_[cutoff_index()]; }
  [[nodiscard]] bool cutoff_is_strict() const { return cost_step_.is_zero(); }
  /// From now on only points that cost less than `cost` are in question.
  void set_cutoff(const Rational& cost);
  [[nodiscard]] const std::optional<Rational>& limit() const { return limit_; }
  /// Whether no point in question costs `bound` or more.
  [[nodiscard]] bool excludes(const Rational& bound) const { return limit_ && bound >= *limit_; }
  /// The cost that goes with a value of the cutoff's scaled terms, and the other way round in
  /// doubles.
  [[nodiscard]] Rational cost_of_terms(const Rational& terms) const {
    return (terms + folded_cost_) / cutoff().scale;
  }
  [[nodiscard]] double approximate_terms(const Rational& cost) const {
    return approximate(cost * cutoff().scale - folded_cost_, cutoff().shift);
  }
  /// What folding has taken out of the cutoff's approximate terms.
  [[nodiscard]] double approximate_folded_cost() const {
    return approximate(folded_cost_, cutoff().shift);
  }
  /// The least cost from `bound` upwards that integrality permits.
  [[nodiscard]] Rational attainable(const Rational& bound) const;

  /// What the LP relaxation minimises: nothing once any feasible point will do.
  [[nodiscard]] const std::vector<Entry>& cost() const;
  void ignore_cost() { ignore_cost_ = true; }

 private:
  void find_cost_lattice();

  const Model& model_;
  std::vector<Constraint> constraints_;
  std::vector<std::vector<std::size_t>> columns_;
  std::vector<std::vector<Watcher>> watchers_;
  std::vector<std::size_t> vacant_;
  std::vector<std::size_t> active_;
  std::vector<char> integer_;
  std::size_t first_cut_ = 0;
  std::size_t entry_count_ = 0;
  std::size_t continuous_in_cost_ = 0;
  // Unless the step is zero, every cost is the offset plus a whole number of steps.
  Rational cost_offset_;
  Rational cost_step_;
  Rational folded_cost_;  // In the scale of the cutoff.
  std::optional<Rational> limit_;
  bool ignore_cost_ = false;
  bool has_integers_ = false;
};

/// Between a cost and the matching value of the model's objective, which must exist.
Rational cost_of_objective(const Model& model, const Rational& objective);
Rational objective_of_cost(const Model& model, const Rational& cost);

}  // namespace exact01::branch
