#include "exact01/conflict/conflict.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "exact01/conflict/conflict_model.hpp"
#include "exact01/conflict/own_proof.hpp"
#include "exact01/conflict/rotation.hpp"
#include "exact01/conflict/rows_used.hpp"
#include "exact01/model/logic.hpp"
#include "exact01/solve/branch/lp/exact_lp.hpp"
#include "exact01/solve/solve.hpp"

namespace exact01 {
namespace conflict {
namespace {

/// Without some row a model can be far harder than with it. So that this row does not hold up the
/// others, each gets this long at first, and more in each further round.
constexpr double first_round_seconds = 0.5;
constexpr double growth_between_rounds = 4;

/// The least or the greatest value in the variable's domain, if it has any.
Bound end_of(const Variable& variable, bool upper) {
  const Bound& bound = upper ? variable.upper : variable.lower;
  const std::vector<Integer>& members = variable.values;
  if (!variable.integer || (!bound && members.empty())) return bound;
  if (!bound) return Rational(upper ? members.back() : members.front());
  const Integer whole = upper ? round_down(*bound) : round_up(*bound);
  if (upper) {
    const auto above = std::upper_bound(members.begin(), members.end(), whole);
    return Rational(above == members.begin() ? whole : *(above - 1));
  }
  const auto member = std::lower_bound(members.begin(), members.end(), whole);
  return Rational(member == members.end() ? whole : *member);
}

bool has_no_value(const Variable& variable) {
  const Bound lower = end_of(variable, false);
  const Bound upper = end_of(variable, true);
  return lower && upper && *lower > *upper;
}

/// The rows, and the indicators and sets, which are numbered on from them.
std::vector<std::size_t> droppable_constraints(const Model& model) {
  std::vector<std::size_t> all(model.rows.size());
  std::iota(all.begin(), all.end(), 0);
  for (std::size_t k = 0; k < model.logic.size(); ++k) {
    if (is_droppable(model.logic[k])) all.push_back(model.rows.size() + k);
  }
  return all;
}

/// The deletion filter. Each proof that a smaller set is infeasible cuts the set down further, to
/// the rows that it uses. Logical constraints are numbered on from the rows, and treated as such.
class Reduction {
 public:
  /// Without `infeasibility` it starts from all rows.
  Reduction(const Model& model, const Certificate* infeasibility, bool was_replay,
            const Budget& budget)
      : model_(model),
        budget_(budget),
        // A table or lattice search that was needed once will be needed again.
        method_(was_replay ? Method::automatic : Method::branch),
        needed_(model.rows.size() + model.logic.size()),
        constraining_(constraining_variables(model)) {
    const auto empty = std::find_if(model.variables.begin(), model.variables.end(), has_no_value);
    if (empty != model.variables.end()) {
      conflict_.bounds = {static_cast<std::size_t>(empty - model.variables.begin())};
      adopt_proof({.proof = {CloseStep{}}});
      return;
    }
    if (infeasibility == nullptr) {
      hold(droppable_constraints(model));
      return;
    }
    try {
      hold(constraints_used(model, *infeasibility, budget));
    } catch (const Stopped&) {
      hold(droppable_constraints(model));
    }
    if (const Model part = conflict_model(model, conflict_);
        part.rows.size() == model.rows.size() && part.logic.size() == model.logic.size() &&
        part.variables.size() == model.variables.size()) {
      adopt_proof(*infeasibility);
    }
  }

  Conflict run() {
    try {
      if (!conflict_.certificate) shrink_to(rows_, budget_);
      for (double seconds = first_round_seconds; !is_irreducible();
           seconds *= growth_between_rounds) {
        try_each_row(seconds);
      }
      conflict_.irreducible = true;
    } catch (const Stopped&) {
      // The set reached is a conflict all the same.
      conflict_.irreducible = is_irreducible();
    }
    if (!rows_.empty()) explain();
    if (rows_.empty() && conflict_.bounds.empty()) conflict_.bounds = constraining_;
    return std::move(conflict_);
  }

 private:
  [[nodiscard]] Conflict conflict_of(const std::vector<std::size_t>& rows) const {
    Conflict conflict;
    const std::size_t linear = model_.rows.size();
    for (const std::size_t i : rows) {
      (i < linear ? conflict.rows : conflict.logic).push_back(i < linear ? i : i - linear);
    }
    return conflict;
  }

  void hold(std::vector<std::size_t> rows) {
    conflict_ = conflict_of(rows);
    rows_ = std::move(rows);
  }

  [[nodiscard]] bool is_irreducible() const {
    // Every variable has a value, so without rows there is a point.
    return (rows_.size() == 1 && constraining_.empty()) ||
           std::ranges::all_of(rows_, [this](std::size_t i) { return needed_[i]; });
  }

  void adopt_proof(const Certificate& given) {
    conflict_.certificate = {.model_digest = model_digest(conflict_model(model_, conflict_)),
                             .claim = Claim::infeasible,
                             .proof = given.proof,
                             .reductions = given.reductions};
  }

  [[nodiscard]] Result solve_part(const Model& part, const Budget& budget) const {
    Result result =
        solve(part, {.method = method_, .limits = budget.silent().remaining(), .reductions = true});
    if (result.status == Status::undecided && result.stop != StopCause::time_limit) {
      throw Stopped(result.stop.value_or(StopCause::beyond_method), result.cause);
    }
    return result;
  }

  /// Takes `rows`, and then fewer, for as long as they are proved infeasible.
  void shrink_to(std::vector<std::size_t> rows, const Budget& budget) {
    const Model part = conflict_model(model_, conflict_of(rows));
    take_if_infeasible(std::move(rows), part, solve_part(part, budget), budget);
  }

  void take_if_infeasible(std::vector<std::size_t> rows, const Model& part, Result result,
                          const Budget& budget) {
    if (result.status != Status::infeasible ||
        !checker_accepts(part, *result.certificate, budget.silent().remaining())) {
      return;
    }
    const std::vector<std::size_t> places = droppable_constraints(part);
    std::vector<std::size_t> used = constraints_used(part, *result.certificate, budget_);
    for (std::size_t& k : used) {
      k = rows[static_cast<std::size_t>(std::ranges::lower_bound(places, k) - places.begin())];
    }
    hold(std::move(rows));
    conflict_.certificate = std::move(result.certificate);
    if (used.size() < rows_.size()) shrink_to(std::move(used), budget);
  }

  void try_each_row(double seconds) {
    for (const std::size_t row : std::vector(rows_)) {
      const auto place = std::lower_bound(rows_.begin(), rows_.end(), row);
      if (needed_[row] || place == rows_.end() || *place != row) continue;
      budget_.poll();
      budget_.report({"conflict", std::nullopt, std::to_string(rows_.size()) + " rows"});
      try_without(static_cast<std::size_t>(place - rows_.begin()), budget_.slice(seconds));
    }
  }

  void try_without(std::size_t place, const Budget& budget) {
    std::vector<std::size_t> rest = rows_;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(place));
    const Model part = conflict_model(model_, conflict_of(rest));
    Result result = solve_part(part, budget);
    if (!result.solution)
      return take_if_infeasible(std::move(rest), part, std::move(result), budget);

    needed_[rows_[place]] = true;
    if (!model_.logic.empty()) return;  // Rotation knows only rows.
    const Model whole = conflict_model(model_, conflict_);
    std::vector<bool> needed;
    needed.reserve(conflict_.rows.size());
    for (const std::size_t i : conflict_.rows) needed.push_back(needed_[i]);
    rotate(whole, extended(*result.solution, part, whole), place, needed, budget_);
    for (std::size_t k = 0; k < needed.size(); ++k) needed_[conflict_.rows[k]] = needed[k];
  }

  /// A point of `part` as one of `whole`, whose further variables may take any value they have.
  static Point extended(const Point& point, const Model& part, const Model& whole) {
    Point longer;
    std::size_t next = 0;
    for (const Variable& variable : whole.variables) {
      const bool shared = next < point.size() && part.variables[next].name == variable.name;
      longer.push_back(shared
                           ? point[next++]
                           : end_of(variable, false).value_or(end_of(variable, true).value_or(0)));
    }
    return longer;
  }

  void explain() {
    // The sum is one LP, which is worth a moment even when the reduction has used up its time.
    constexpr double seconds_for_sum = 0.5;
    Limits limits = budget_.silent().remaining();
    if (limits.seconds) limits.seconds = std::max(*limits.seconds, seconds_for_sum);
    try {
      const branch::ExactSolution relaxed =
          branch::solve_relaxation(conflict_model(model_, conflict_), Budget(limits));
      if (relaxed.outcome == branch::ExactSolution::Outcome::infeasible) return add_up(relaxed.sum);
    } catch (const Stopped&) {
      conflict_.sum.reset();
    }
    const std::vector<bool> defined = defined_variables(model_);
    for (const std::size_t j : named_variables(model_, conflict_)) {
      const Variable& variable = model_.variables[j];
      if (!defined[j] && (end_of(variable, false) || end_of(variable, true)))
        conflict_.bounds.push_back(j);
    }
  }

  /// `farkas` is over the conflict's rows. It is scaled so that its least factor is 1.
  void add_up(const Combination& farkas) {
    Integer least = abs(farkas.at(0).value);
    for (const Multiplier& multiplier : farkas) least = std::min(least, abs(multiplier.value));
    ConflictSum sum;
    std::map<std::size_t, Rational> left;
    for (const auto& [k, multiplier] : farkas) {
      const Row& row = model_.rows[conflict_.rows[k]];
      const Rational factor = ratio(multiplier, least);
      const bool upper = factor > 0;
      (upper ? sum.allowing : sum.needing).push_back({conflict_.rows[k], abs(factor)});
      (upper ? sum.allowed : sum.needed) += abs(factor) * (upper ? row.upper : row.lower).value();
      for (const Term& term : row.terms) left[term.variable] += factor * term.coefficient;
    }
    for (const auto& [j, coefficient] : left) {
      if (coefficient == 0) continue;
      conflict_.bounds.push_back(j);
      const Rational least_term =
          coefficient * end_of(model_.variables[j], coefficient < 0).value();
      if (sum.needing.empty()) {
        sum.needed += least_term;
      } else {
        sum.allowed -= least_term;
      }
    }
    if (sum.needed <= sum.allowed) throw InternalFault("the sum of a conflict shows none");
    conflict_.sum = std::move(sum);
  }

  const Model& model_;
  const Budget& budget_;
  Method method_;
  /// Rows without which the set, and so every smaller one, has a point.
  std::vector<bool> needed_;
  std::vector<std::size_t> constraining_;
  std::vector<std::size_t> rows_;  // Those of `conflict_`, the logical ones last.
  Conflict conflict_;
};

}  // namespace
}  // namespace conflict

Conflict find_conflict(const Model& model, const Certificate& infeasibility, const Limits& limits) {
  if (infeasibility.claim != Claim::infeasible) {
    throw UsageError("a conflict needs a certificate of infeasibility");
  }
  const bool was_replay = conflict::has_replay(infeasibility.proof);
  return conflict::Reduction(model, &infeasibility, was_replay, Budget(limits)).run();
}

Conflict find_conflict_without_proof(const Model& model, bool was_replay, const Limits& limits) {
  return conflict::Reduction(model, nullptr, was_replay, Budget(limits)).run();
}

double default_conflict_seconds(const Certificate& infeasibility, double search_seconds) {
  // Without one of its rows, a hard equality system is about as hard, and the answer is seldom
  // more than "all of them".
  if (conflict::has_replay(infeasibility.proof)) return 1 + search_seconds / 10;
  return 5 + search_seconds;
}

}  // namespace exact01
