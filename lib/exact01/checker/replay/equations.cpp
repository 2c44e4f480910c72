#include "exact01/checker/replay/equations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

#include "exact01/checker/inequality.hpp"
#include "exact01/checker/rejection.hpp"

namespace exact01::checker {
namespace {

constexpr std::size_t not_a_column = SIZE_MAX;

Column column_of(const Model& model, const Box& box, std::size_t j) {
  const Bound& lower = box.bound(j, Side::lower);
  const Bound& upper = box.bound(j, Side::upper);
  if (!box.is_integer(j) || !lower || !upper) {
    throw Rejection(Reason::step, fmt::format("a search needs {} to be a bounded integer",
                                              model.variables[j].name));
  }
  Column column{j, numerator(*lower), numerator(*upper)};
  const Vector& values = model.variables[j].values;
  column.members = {std::lower_bound(values.begin(), values.end(), column.lower),
                    std::upper_bound(values.begin(), values.end(), column.upper)};
  if (column.upper - column.lower + 1 == column.members.size()) column.members = {};
  return column;
}

/// `terms ≤ side` over the columns alone, scaled to integer coefficients.
Constraint over_columns(const LinearForm& terms, const Rational& side, const Point& others,
                        const std::vector<std::size_t>& position, Poller& poller) {
  LinearForm moving;
  for (const auto& [j, coefficient] : terms) {
    if (position[j] != not_a_column) moving.push_back({position[j], coefficient});
  }
  poller.spend(terms.size());
  return {moving, {}, side - polled_value(terms, others, poller), poller};
}

void add_equation(Equations& equations, const Constraint& row, Poller& poller) {
  if (row.terms.empty() && row.upper->is_zero()) return;
  Vector& dense = equations.rows.emplace_back(equations.columns.size());
  poller.spend(dense.size());
  const Integer factor = denominator(*row.upper);
  for (const auto& [k, coefficient] : row.terms) {
    dense[k] = coefficient * factor;
    poller.watch(dense[k]);
  }
  equations.sides.push_back(numerator(*row.upper));
}

}  // namespace

bool Equations::is_zero_column(std::size_t k) const {
  return std::all_of(rows.begin(), rows.end(), [k](const Vector& row) { return row[k].is_zero(); });
}

void Equations::set_aside(const std::vector<bool>& dropped, Poller& poller) {
  for (std::size_t k = 0; k < columns.size(); ++k) {
    if (!dropped[k]) continue;
    const Column& column = columns[k];
    const Integer& cheapest = column.cost < 0 ? column.upper : column.lower;
    others[column.variable] = cheapest;
    cost_limit -= column.cost * cheapest;
    multiplicity *= column.size();
    poller.watch(cost_limit);
    poller.watch(multiplicity);
  }
  drop_marked(columns, dropped);
  for (Vector& row : rows) drop_marked(row, dropped);
}

void Equations::report_excluded(const Vector& solution) const {
  Point point = others;
  for (std::size_t k = 0; k < columns.size(); ++k) point[columns[k].variable] = solution[k];
  throw ExcludedPoint(std::move(point));
}

Matrix polled_copy(const Matrix& rows, Poller& poller) {
  Matrix copy;
  copy.reserve(rows.size());
  for (const Vector& row : rows) {
    for (const Integer& entry : copy.emplace_back(row)) poller.watch(entry);
  }
  return copy;
}

Integer dot(const Vector& a, const Vector& b, Poller& poller) {
  Integer sum;
  for (std::size_t k = 0; k < a.size(); ++k) {
    mpz_addmul(raw(sum), raw(a[k]), raw(b[k]));
    poller.watch(sum);
  }
  return sum;
}

void add_multiple(Vector& sum, const Integer& factor, const Vector& step, Poller& poller) {
  for (std::size_t k = 0; k < step.size(); ++k) {
    mpz_addmul(raw(sum[k]), raw(factor), raw(step[k]));
    poller.watch(sum[k]);
  }
}

std::vector<std::size_t> unfixed_variables(const Box& box) {
  std::vector<std::size_t> variables;
  for (std::size_t j = 0; j < box.size(); ++j) {
    if (!box.is_fixed(j)) variables.push_back(j);
  }
  return variables;
}

Equations equations_of(const Model& model, const Box& box, const Goal& goal,
                       const std::vector<std::size_t>& variables, Poller& poller) {
  Equations equations{.others = Point(box.size())};
  std::vector<std::size_t> position(box.size(), not_a_column);
  for (const std::size_t j : variables) {
    if (j >= box.size() || position[j] != not_a_column) {
      throw Rejection(Reason::lattice, fmt::format("variable {} is unknown or listed twice", j));
    }
    position[j] = equations.columns.size();
    equations.columns.push_back(column_of(model, box, j));
    poller.watch(equations.columns.back().size());
  }
  for (std::size_t j = 0; j < box.size(); ++j) {
    if (position[j] != not_a_column) continue;
    if (!box.is_fixed(j)) {
      throw Rejection(Reason::lattice,
                      fmt::format("{} is neither fixed nor listed", model.variables[j].name));
    }
    equations.others[j] = *box.bound(j, Side::lower);
    poller.watch(equations.others[j]);
  }
  for (const Row& row : model.rows) {
    if (!row.is_equality()) continue;
    add_equation(equations, over_columns(row.terms, *row.upper, equations.others, position, poller),
                 poller);
  }
  const Constraint cost = over_columns(goal.cost, goal.limit, equations.others, position, poller);
  for (const auto& [k, coefficient] : cost.terms) equations.columns[k].cost = coefficient;
  // An integer is below a number exactly if it is below that number rounded up.
  equations.cost_limit = round_up(*cost.upper);
  return equations;
}

}  // namespace exact01::checker
