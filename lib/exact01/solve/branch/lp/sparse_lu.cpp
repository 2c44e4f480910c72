#include "exact01/solve/branch/lp/sparse_lu.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace exact01::branch {

SparseLu::SparseLu(std::vector<LinearForm> rows, std::size_t columns, const Budget& budget)
    : budget_(budget), rows_(std::move(rows)), rows_of_(columns) {
  // The shortest row and its rarest column come first, which keeps fill-in low.
  std::set<std::pair<std::size_t, std::size_t>> waiting;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    waiting.emplace(rows_[i].size(), i);
    for (const Term& term : rows_[i]) rows_of_[term.variable].push_back(i);
  }
  const auto rarer = [this](const Term& a, const Term& b) {
    return rows_of_[a.variable].size() < rows_of_[b.variable].size();
  };
  while (!waiting.empty()) {
    const std::size_t source = waiting.extract(waiting.begin()).value().second;
    LinearForm& row = rows_[source];
    if (row.empty()) continue;
    const auto chosen = std::min_element(row.begin(), row.end(), rarer);
    pivots_.push_back({source, chosen->variable, std::move(chosen->coefficient)});
    row.erase(chosen);
    for (const std::size_t target : rows_of_[pivots_.back().column]) {
      if (waiting.erase({rows_[target].size(), target}) == 0) continue;
      budget.poll();
      eliminate(pivots_.back(), target);
      waiting.emplace(rows_[target].size(), target);
    }
  }
}

void SparseLu::eliminate(const Pivot& pivot, std::size_t target) {
  LinearForm& row = rows_[target];
  const auto before = [](const Term& term, std::size_t column) { return term.variable < column; };
  const auto hit = std::lower_bound(row.begin(), row.end(), pivot.column, before);
  if (hit == row.end() || hit->variable != pivot.column) return;
  Rational factor = hit->coefficient / pivot.value;
  row.erase(hit);

  if (!rows_[pivot.row].empty()) {
    LinearForm merged;
    merged.reserve(row.size() + rows_[pivot.row].size());
    auto next = row.begin();
    for (const auto& [column, coefficient] : rows_[pivot.row]) {
      while (next != row.end() && next->variable < column) merged.push_back(std::move(*next++));
      if (next != row.end() && next->variable == column) {
        next->coefficient -= factor * coefficient;
        if (!next->coefficient.is_zero()) merged.push_back(std::move(*next));
        ++next;
      } else {
        merged.push_back({column, -factor * coefficient});
        rows_of_[column].push_back(target);
      }
    }
    while (next != row.end()) merged.push_back(std::move(*next++));
    row = std::move(merged);
  }
  eliminations_.push_back({target, pivot.row, std::move(factor)});
}

std::vector<Rational> SparseLu::solve(std::vector<Rational> sides) const {
  for (const auto& [target, source, factor] : eliminations_) {
    if (sides[source].is_zero()) continue;
    budget_.poll();
    sides[target] -= factor * sides[source];
  }
  std::vector<Rational> x(rows_of_.size());
  for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot) {
    budget_.poll();
    Rational& side = sides[pivot->row];
    for (const auto& [column, coefficient] : rows_[pivot->row]) {
      if (!x[column].is_zero()) side -= coefficient * x[column];
    }
    if (!side.is_zero()) x[pivot->column] = side / pivot->value;
  }
  return x;
}

std::vector<Rational> SparseLu::solve_transposed(std::vector<Rational> costs) const {
  std::vector<Rational> y(rows_.size());
  for (const Pivot& pivot : pivots_) {
    if (costs[pivot.column].is_zero()) continue;
    budget_.poll();
    y[pivot.row] = costs[pivot.column] / pivot.value;
    for (const auto& [column, coefficient] : rows_[pivot.row]) {
      costs[column] -= coefficient * y[pivot.row];
    }
  }
  for (auto step = eliminations_.rbegin(); step != eliminations_.rend(); ++step) {
    if (y[step->target].is_zero()) continue;
    budget_.poll();
    y[step->source] -= step->factor * y[step->target];
  }
  return y;
}

}  // namespace exact01::branch
