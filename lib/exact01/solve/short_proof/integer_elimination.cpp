#include "exact01/solve/short_proof/integer_elimination.hpp"

#include <algorithm>
#include <utility>
#include <variant>

namespace exact01 {
namespace {

using SparseVector = std::map<std::size_t, Rational>;

/// A combination of rows, written in the variables as they stand after the substitutions so far.
struct ReducedEquation {
  SparseVector terms;
  Rational side;
  RowWeights weights;
};

/// Replaces the integer variable `pivot` by itself minus whole multiples of others. That maps the
/// integer points onto themselves, so it keeps every statement about divisibility.
struct Substitution {
  SparseVector multiples;
};

/// Clears the column `pivot` of later equations, by a substitution or with an earlier equation.
struct EliminationMove {
  std::size_t pivot;
  std::variant<Substitution, ReducedEquation> by;
};

/// Hermite's elimination, one row at a time: Euclid's algorithm on the columns shrinks the row to a
/// single term g·x = b, and the equations have an integer solution only if g divides b.
class IntegerElimination {
 public:
  IntegerElimination(const Model& model, const std::vector<Variable>& box, WorkCap work)
      : model_(model), box_(box), work_(std::move(work)) {}

  std::optional<RowWeights> run() {
    for (std::size_t i = 0; i < model_.rows.size(); ++i) {
      if (!model_.rows[i].is_equality()) continue;
      ReducedEquation equation = without_fixed_variables(i);
      for (const EliminationMove& move : moves_) {
        if (work_.exhausted()) return std::nullopt;
        apply(move, equation);
      }
      const auto continuous =
          std::find_if(equation.terms.begin(), equation.terms.end(),
                       [&](const auto& term) { return !box_[term.first].integer; });
      if (continuous != equation.terms.end()) {
        moves_.push_back({continuous->first, std::move(equation)});
        continue;
      }
      if (!is_divisible(equation)) return std::move(equation.weights);
      while (equation.terms.size() > 1 && !work_.exhausted()) shrink(equation);
      if (equation.terms.size() > 1) return std::nullopt;
      if (!equation.terms.empty()) {
        moves_.push_back({equation.terms.begin()->first, std::move(equation)});
      }
    }
    return std::nullopt;
  }

 private:
  static bool is_divisible(const ReducedEquation& equation) {
    Rational unit;
    for (const auto& [column, value] : equation.terms) unit = common_unit(unit, value);
    return unit == 0 ? equation.side == 0 : is_integer(equation.side / unit);
  }

  [[nodiscard]] ReducedEquation without_fixed_variables(std::size_t row) const {
    ReducedEquation equation{{}, *model_.rows[row].lower, {{row, Rational(1)}}};
    for (const Term& term : model_.rows[row].terms) {
      const Variable& variable = box_[term.variable];
      if (variable.is_fixed()) {
        equation.side -= term.coefficient * *variable.lower;
      } else {
        equation.terms.emplace(term.variable, term.coefficient);
      }
    }
    return equation;
  }

  void subtract(SparseVector& target, const Rational& factor, const SparseVector& other) {
    for (const auto& [index, value] : other) {
      const auto entry = target.try_emplace(index).first;
      entry->second -= factor * value;
      work_.spend_on(entry->second);
      if (entry->second == 0) target.erase(entry);
    }
  }

  void apply(const EliminationMove& move, ReducedEquation& equation) {
    work_.spend(1);
    const auto entry = equation.terms.find(move.pivot);
    if (entry == equation.terms.end()) return;
    if (const auto* substitution = std::get_if<Substitution>(&move.by)) {
      subtract(equation.terms, entry->second, substitution->multiples);
      return;
    }
    const auto& earlier = std::get<ReducedEquation>(move.by);
    const Rational factor = entry->second / earlier.terms.at(move.pivot);
    subtract(equation.terms, factor, earlier.terms);
    subtract(equation.weights, factor, earlier.weights);
    equation.side -= factor * earlier.side;
  }

  /// Reduces every coefficient modulo the smallest.
  void shrink(ReducedEquation& equation) {
    const auto& [pivot, smallest] = *std::min_element(
        equation.terms.begin(), equation.terms.end(),
        [](const auto& a, const auto& b) { return abs(a.second) < abs(b.second); });
    Substitution substitution;
    for (const auto& [column, value] : equation.terms) {
      if (column != pivot) substitution.multiples.emplace(column, round_nearest(value / smallest));
    }
    moves_.push_back({pivot, std::move(substitution)});
    apply(moves_.back(), equation);
  }

  const Model& model_;
  const std::vector<Variable>& box_;
  WorkCap work_;
  std::vector<EliminationMove> moves_;
};

}  // namespace

std::optional<RowWeights> unsolvable_combination(const Model& model,
                                                 const std::vector<Variable>& box, WorkCap work) {
  return IntegerElimination(model, box, std::move(work)).run();
}

}  // namespace exact01
