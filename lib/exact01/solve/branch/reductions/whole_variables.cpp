#include <algorithm>

#include "exact01/solve/branch/reductions/reductions.hpp"

namespace exact01::branch {
namespace {

bool is_multiple(const Bound& value, const Rational& unit) {
  return !value || is_integer(*value / unit);
}

/// Whether the row is a difference of continuous variables, or has just one, among integers.
bool is_difference_row(const Model& model, const Row& row) {
  std::vector<Rational> own;
  for (const auto& [j, coefficient] : row.terms) {
    if (!model.variables[j].integer) own.push_back(coefficient);
  }
  if (own.size() > 2 || (own.size() == 2 && own[0] != -own[1])) return false;
  return is_multiple(row.lower, own[0]) && is_multiple(row.upper, own[0]) &&
         std::all_of(row.terms.begin(), row.terms.end(),
                     [&](const Term& term) { return is_multiple(term.coefficient, own[0]); });
}

}  // namespace

std::vector<std::size_t> whole_variables(const Model& model) {
  std::vector<std::size_t> whole;
  std::vector<bool> is_taken(model.variables.size());
  const auto take = [&](const LinearForm& terms) {
    for (const Term& term : terms) {
      if (model.variables[term.variable].integer || is_taken[term.variable]) continue;
      is_taken[term.variable] = true;
      whole.push_back(term.variable);
    }
  };
  if (model.objective) take(model.objective->terms);
  std::vector<std::vector<std::size_t>> rows_of(is_taken.size());
  for (std::size_t i = 0; i < model.rows.size() && !whole.empty(); ++i) {
    for (const Term& term : model.rows[i].terms) rows_of[term.variable].push_back(i);
  }
  // Equalities alone make a variable an integer at every point, which presolve sees.
  bool has_inequality = false;
  for (std::size_t next = 0; next < whole.size(); ++next) {
    const Variable& variable = model.variables[whole[next]];
    if (!is_multiple(variable.lower, 1) || !is_multiple(variable.upper, 1)) return {};
    for (const std::size_t i : rows_of[whole[next]]) {
      if (!is_difference_row(model, model.rows[i])) return {};
      has_inequality = has_inequality || !model.rows[i].is_equality();
      take(model.rows[i].terms);
    }
  }
  if (!has_inequality) whole.clear();
  std::sort(whole.begin(), whole.end());
  return whole;
}

}  // namespace exact01::branch
