#include "exact01/solve/short_proof/short_proof.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "exact01/solve/equality/system.hpp"
#include "exact01/solve/short_proof/integer_elimination.hpp"
#include "exact01/solve/short_proof/work_cap.hpp"

namespace exact01 {
namespace {

/// Bounds that creep by one a sweep make a long proof, which is the branching's business.
constexpr int most_sweeps = 16;

Combination scaled_by(Combination sum, const Integer& factor) {
  for (Multiplier& multiplier : sum) multiplier.value *= factor;
  return sum;
}

/// Each `refutes_…` appends steps to the proof, and says whether they close the root.
class ShortProver {
 public:
  ShortProver(const Model& model, const Budget& budget)
      : model_(model), budget_(budget), work_(model, budget), box_(model.variables) {}

  std::optional<Proof> run() {
    if (refutes_by_bounds() || refutes_by_one_row() || refutes_by_elimination()) return proof_;
    return std::nullopt;
  }

 private:
  /// Rounds the bounds of an integer variable inward, and says whether any value is left.
  static bool keeps_a_value(Variable& variable) {
    if (variable.integer && variable.lower) variable.lower = Rational(round_up(*variable.lower));
    if (variable.integer && variable.upper) variable.upper = Rational(round_down(*variable.upper));
    if (!variable.lower || !variable.upper) return true;
    return variable.values.empty() ? *variable.lower <= *variable.upper
                                   : domain_of(variable).has_value();
  }

  bool close(Combination sum = {}) {
    proof_.emplace_back(CloseStep{std::move(sum)});
    return true;
  }

  bool refutes_by_bounds() {
    if (!std::all_of(box_.begin(), box_.end(), keeps_a_value)) return close();
    for (int sweep = 0; sweep < most_sweeps && !work_.exhausted(); ++sweep) {
      const std::size_t steps_before = proof_.size();
      for (std::size_t i = 0; i < model_.rows.size(); ++i) {
        if (refutes_by_side(i, 1) || refutes_by_side(i, -1)) return true;
      }
      if (proof_.size() == steps_before) break;
    }
    return false;
  }

  /// Works on sign·row ≤ sign·side: closes the root, or tightens the integer variables.
  bool refutes_by_side(std::size_t index, int sign) {
    const Row& row = model_.rows[index];
    const Bound& side = sign > 0 ? row.upper : row.lower;
    if (!side) return false;
    const auto rises = [sign](const Term& term) { return term.coefficient.sign() == sign; };
    Rational room = *side;
    for (const Term& term : row.terms) {
      const Bound& easiest = rises(term) ? box_[term.variable].lower : box_[term.variable].upper;
      if (!easiest) return false;
      if (*easiest != 0) room -= term.coefficient * *easiest;
      work_.spend_on(room);
    }
    if (room.sign() == -sign) return close({{index, sign}});

    BoundStep step{{{index, sign}}, {}};
    bool emptied = false;
    for (const Term& term : row.terms) {
      Variable& variable = box_[term.variable];
      if (!variable.integer || variable.is_fixed()) continue;
      const Rational reach(round_down(abs(room / term.coefficient)));
      if (variable.lower && variable.upper && *variable.upper - *variable.lower <= reach) continue;
      if (rises(term)) {
        variable.upper = *variable.lower + reach;
      } else {
        variable.lower = *variable.upper - reach;
      }
      step.variables.push_back(term.variable);
      emptied = emptied || !keeps_a_value(variable);
    }
    if (!step.variables.empty()) proof_.emplace_back(std::move(step));
    return emptied && close();
  }

  /// `row` is the combination `sum`. If its free part moves in whole steps that miss the range
  /// between its sides, rounding each side gives two cuts that contradict each other.
  bool refutes_by_divisibility(const Row& row, const Combination& sum) {
    if (!row.lower || !row.upper) return false;
    LinearForm moving;
    Rational fixed;
    Rational unit;
    for (const Term& term : row.terms) {
      const Variable& variable = box_[term.variable];
      if (variable.is_fixed()) {
        fixed += term.coefficient * *variable.lower;
      } else if (variable.integer) {
        moving.push_back(term);
        unit = common_unit(unit, term.coefficient);
      } else {
        return false;
      }
    }
    if (moving.empty()) {
      return (fixed > *row.upper && close(sum)) ||
             (fixed < *row.lower && close(scaled_by(sum, -1)));
    }
    if (round_up((*row.lower - fixed) / unit) <= round_down((*row.upper - fixed) / unit)) {
      return false;
    }
    for (const int sign : {1, -1}) {
      LinearForm left = moving;
      for (Term& term : left) term.coefficient *= sign / unit;
      proof_.emplace_back(
          CutStep{std::move(left), {scaled_by(sum, sign * denominator(unit)), numerator(unit)}});
    }
    const std::size_t first_cut = model_.rows.size() + 1;
    return close({{first_cut, 1}, {first_cut + 1, 1}});
  }

  bool refutes_by_one_row() {
    for (std::size_t i = 0; i < model_.rows.size(); ++i) {
      work_.spend(1);
      if (refutes_by_divisibility(model_.rows[i], {{i, 1}})) return true;
    }
    return false;
  }

  bool refutes_by_elimination() {
    const std::optional<RowWeights> weights =
        unsolvable_combination(model_, box_, WorkCap(model_, budget_));
    if (!weights) return false;
    Rational unit;
    for (const auto& [index, weight] : *weights) unit = common_unit(unit, weight);
    Combination sum;
    LinearForm terms;
    Rational side;
    for (const auto& [index, weight] : *weights) {
      const Rational multiplier = weight / unit;
      sum.push_back({index, numerator(multiplier)});
      side += multiplier * *model_.rows[index].lower;
      for (const Term& term : model_.rows[index].terms) {
        terms.push_back({term.variable, multiplier * term.coefficient});
      }
    }
    normalise(terms);
    return refutes_by_divisibility({"", std::move(terms), side, side}, sum);
  }

  const Model& model_;
  const Budget& budget_;
  WorkCap work_;
  std::vector<Variable> box_;
  Proof proof_;
};

}  // namespace

std::optional<Proof> short_proof(const Model& model, const Budget& budget) {
  return ShortProver(model, budget).run();
}

}  // namespace exact01
