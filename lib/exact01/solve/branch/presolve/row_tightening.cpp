#include "exact01/solve/branch/presolve/row_tightening.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace exact01::branch {
namespace {

/// By how much the side can be broken at most, in doubles.
double greatest_excess(const Workspace& space, const Constraint& row, int sign) {
  double excess = -row.approximate_limit(sign);
  for (const Entry& entry : row.entries) {
    const double coefficient = sign * entry.approximate;
    excess += coefficient * space.box.end_of(entry.variable, least_end(-coefficient));
  }
  return excess;
}

bool looks_redundant(const Workspace& space, const Constraint& row) {
  return (!row.upper || greatest_excess(space, row, 1) < 1e-9) &&
         (!row.lower || greatest_excess(space, row, -1) < 1e-9);
}

/// Let z be an integer's distance from the end at which its term is greatest, and g the greatest
/// excess. One step of a z whose coefficient is above g mends the row, so g does as well. The
/// tighter row follows from the old one where all such z are 0, and from the box elsewhere.
std::optional<std::size_t> tighten_row(Workspace& space, std::size_t i) {
  const Constraint& row = space.problem.constraint(i);
  if (row.lower && row.upper) return std::nullopt;
  const int sign = row.upper ? 1 : -1;
  const auto is_open_integer = [&](const Entry& entry) {
    return space.problem.is_integer(entry.variable) && !space.box.is_fixed(entry.variable);
  };
  const double rough_excess = greatest_excess(space, row, sign);
  if (std::none_of(row.entries.begin(), row.entries.end(), [&](const Entry& entry) {
        return std::abs(entry.approximate) > 1.001 * rough_excess && is_open_integer(entry);
      })) {
    return std::nullopt;
  }
  const auto greatest_at = [&](const Entry& entry) {
    return space.box.at(entry.variable, least_end(-sign * entry.exact.sign()));
  };
  Rational excess = -sign * *row.side(sign);
  for (const Entry& entry : row.entries) {
    if (greatest_at(entry) == nullptr) return std::nullopt;
    excess += sign * entry.exact * greatest_at(entry)->exact;
  }
  if (excess <= 0) return std::nullopt;
  // The new row is to imply the old one, so its side must be short enough not to be rounded.
  constexpr unsigned finest_scale = 1024;
  if (denominator(*row.side(sign)) > finest_scale) return std::nullopt;
  const Integer scale = std::min(Integer(finest_scale), denominator(excess));
  const Integer enough = round_up(excess * scale);

  SplitCutStep cut{.on = {.threshold = 0}};
  Integer largest_saving;
  for (const Entry& entry : row.entries) {
    Integer coefficient = sign * scale * entry.exact;
    if (is_open_integer(entry) && abs(coefficient) > enough) {
      largest_saving = std::max(largest_saving, abs(coefficient) - enough);
      cut.on.terms.push_back({entry.variable, -coefficient.sign()});
      cut.on.threshold -= coefficient.sign() * numerator(greatest_at(entry)->exact);
      coefficient = coefficient.sign() * enough;
    }
    cut.left.push_back({entry.variable, Rational(coefficient)});
  }
  if (cut.on.terms.empty()) return std::nullopt;
  cut.down.sum = {{i, sign * scale}, {local_constraint, largest_saving}};
  cut.up.sum = {{local_constraint, -enough}};
  return space.deducer.add_cut(std::move(cut), HUGE_VAL);
}

}  // namespace

void tighten_rows(Workspace& space) {
  std::vector<std::size_t> active;
  for (const std::size_t i : std::vector(space.problem.active())) {
    space.task.budget.poll();
    const Constraint& row = space.problem.constraint(i);
    space.other_work += 10e-9 * static_cast<double>(row.entries.size());
    if (looks_redundant(space, row) && space.deducer.holds_on_box(i)) continue;
    const std::optional<std::size_t> tighter =
        row.is_structural && space.uses(Technique::coefficient_tightening) ? tighten_row(space, i)
                                                                           : std::nullopt;
    active.push_back(tighter.value_or(i));
    if (!tighter) continue;
    space.problem.mark_structural(*tighter);
    space.task.count(Technique::coefficient_tightening);
  }
  std::sort(active.begin(), active.end());
  space.problem.set_active(std::move(active));
}

}  // namespace exact01::branch
