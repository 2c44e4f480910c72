#include "exact01/solve/branch/presolve/divisibility.hpp"

#include <cstddef>
#include <set>
#include <utility>
#include <vector>

#include "exact01/solve/short_proof/integer_elimination.hpp"

namespace exact01::branch {
namespace {

/// Whether the equality rows, written out densely over the free variables, are few enough to
/// eliminate again and again during a search.
bool is_small_system(const Workspace& space) {
  constexpr std::size_t most_entries = 4000;
  std::size_t rows = 0;
  std::set<std::size_t> columns;
  for (const Row& row : space.task.model.rows) {
    if (!row.is_equality()) continue;
    for (const Term& term : row.terms) {
      if (!space.box.is_fixed(term.variable)) columns.insert(term.variable);
    }
    if (++rows * columns.size() > most_entries) return false;
  }
  return true;
}

/// All that the elimination asks of a variable: whether it is an integer, and its value if fixed.
std::vector<Variable> node_variables(const Workspace& space) {
  std::vector<Variable> variables(space.problem.variable_count());
  for (std::size_t j = 0; j < variables.size(); ++j) {
    Variable& variable = variables[j];
    variable.integer = space.problem.is_integer(j);
    variable.lower = variable.upper =
        space.box.is_fixed(j) ? Bound(space.box.at(j, End::lower)->exact) : Bound();
  }
  return variables;
}

}  // namespace

std::optional<StepId> close_by_divisibility(Workspace& space) {
  space.other_work += 3e-7 * static_cast<double>(space.problem.entry_count());
  if (!is_small_system(space)) return std::nullopt;
  const Model& model = space.task.model;
  const std::optional<RowWeights> weights =
      unsolvable_combination(model, node_variables(space), WorkCap(space.task.budget));
  if (!weights) return std::nullopt;

  CutStep cut;
  for (const auto& [i, weight] : *weights) {
    for (const Term& term : model.rows[i].terms) {
      if (space.box.is_fixed(term.variable)) continue;
      cut.left.push_back({term.variable, weight * term.coefficient});
    }
  }
  normalise(cut.left);
  // Rows that contradict each other even over the reals are the LP's business.
  if (cut.left.empty()) return std::nullopt;

  // Divided by its unit, the sum reads "an integer equals a fraction".
  Rational unit;
  for (const Term& term : cut.left) unit = common_unit(unit, term.coefficient);
  for (Term& term : cut.left) term.coefficient /= unit;
  std::vector<Rational> duals;
  duals.reserve(weights->size());
  for (const auto& [i, weight] : *weights) {
    duals.push_back(weight / unit / space.problem.constraint(i).scale);
  }
  cut.derivation.divisor = common_denominator(duals);
  auto dual = duals.begin();
  for (const auto& [i, weight] : *weights) {
    cut.derivation.sum.push_back({i, numerator(*dual++ * cut.derivation.divisor)});
  }
  return space.deducer.close_by_rounding(std::move(cut));
}

}  // namespace exact01::branch
