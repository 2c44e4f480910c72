#include "exact01/audit/point/guess.hpp"

#include <utility>
#include <vector>

#include "exact01/solve/branch/lp/sparse_lu.hpp"

namespace exact01::audit {
namespace {

/// The bound that variable j seems to rest at, if any.
const Rational* tight_bound(const Variable& variable, const Region& region, std::size_t j) {
  const Rational& value = region.centre()[j];
  if (value == variable.lower || value == variable.upper) return &value;
  const std::optional<Span> span = region.span(j, Leeway::arithmetic);
  if (span && variable.lower && span->lower <= *variable.lower) return &*variable.lower;
  if (span && variable.upper && span->upper >= *variable.upper) return &*variable.upper;
  return nullptr;
}

/// The side that row i passes or seems to meet, if any.
const Rational* tight_side(const Row& row, std::size_t i, const Rational& activity,
                           const Misses& noise) {
  if (row.lower && (row.is_equality() || activity <= *row.lower)) return &*row.lower;
  if (row.upper && activity >= *row.upper) return &*row.upper;
  for (const Bound* side : {&row.lower, &row.upper}) {
    if (*side && noise.of({Violation::Kind::row, i, activity, **side}) == 0) return &**side;
  }
  return nullptr;
}

}  // namespace

std::optional<Point> guess_vertex(const Model& model, const Region& region, const Budget& budget) {
  Point point = region.centre();
  std::vector<std::optional<Span>> blurs(point.size());
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (!region.is_loose(j)) continue;
    budget.poll();
    if (const Rational* bound = tight_bound(model.variables[j], region, j)) {
      point[j] = *bound;
    } else {
      blurs[j] = region.blur(j, Leeway::arithmetic).value_or(Span());
    }
  }
  const Misses noise(model, point, [&](std::size_t j) { return blurs[j].value_or(Span()); });

  std::vector<LinearForm> rows;
  std::vector<Rational> residuals;
  for (std::size_t i = 0; i < model.rows.size(); ++i) {
    budget.poll();
    const Row& row = model.rows[i];
    LinearForm unknowns;
    for (const Term& term : row.terms) {
      if (blurs[term.variable]) unknowns.push_back(term);
    }
    if (unknowns.empty()) continue;
    const Rational activity = evaluate(row.terms, point);
    const Rational* side = tight_side(row, i, activity, noise);
    if (side == nullptr) continue;
    normalise(unknowns);
    rows.push_back(std::move(unknowns));
    residuals.push_back(*side - activity);
  }
  // A value that these rows do not determine stays as printed.
  const Point moves =
      branch::SparseLu(std::move(rows), point.size(), budget).solve(std::move(residuals));
  for (std::size_t j = 0; j < point.size(); ++j) point[j] += moves[j];
  if (region.contains(point, Leeway::tolerance) && is_feasible(model, point)) return point;
  return std::nullopt;
}

}  // namespace exact01::audit
