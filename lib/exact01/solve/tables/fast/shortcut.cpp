#include "exact01/solve/tables/fast/shortcut.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact01/solve/equality/run_units.hpp"
#include "exact01/solve/tables/fast/column_order.hpp"
#include "exact01/solve/tables/fast/join.hpp"
#include "exact01/solve/tables/fast/sum_distribution.hpp"

namespace exact01::fast {
namespace {

// All in bits, that is, as binary logarithms of numbers of points.
constexpr double quick_anyway_bits = 36;
/// An attempt leaves out this much at least, so that failures cost little beside the full search.
constexpr double fewest_fixed_bits = 8;
/// Each attempt has this much more freedom than the last; the first, than one solution needs.
constexpr double surplus_step_bits = 4;
constexpr int most_attempts = 4;

/// Sets the columns from order[free] on, last first, to whichever end of their domain brings the
/// target nearer to the centre of what the remaining columns reach.
Assignment centring_values(const PackedSystem& packed, const std::vector<std::size_t>& order,
                           std::size_t free) {
  const RoughRows& rough = packed.rough;
  std::vector<double> offsets(rough.targets.size());
  for (std::size_t i = 0; i < offsets.size(); ++i)
    offsets[i] = rough.targets[i] - rough.spans[i] / 2;
  Assignment x(order.size());
  for (std::size_t k = order.size(); k-- > free;) {
    const RoughRows::Column& column = rough.columns[order[k]];
    double pull = 0;
    for (const auto& [row, coefficient] : column.entries) {
      pull += offsets[row] / rough.spans[row] * coefficient / rough.spans[row];
    }
    for (const auto& [row, coefficient] : column.entries) {
      offsets[row] -= coefficient * (pull > 0 ? column.range : -column.range) / 2;
    }
    const Domain& domain = packed.source->domains[order[k]];
    x[order[k]] = pull > 0 ? domain.upper : domain.lower;
  }
  return x;
}

/// Completes `x`, in which the first `free` columns of `order` are still zero.
std::optional<Assignment> complete(const EqualitySystem& system,
                                   const std::vector<std::size_t>& order, std::size_t free,
                                   Assignment x, const Budget& budget) {
  EqualitySystem part{.rows = std::vector<std::vector<Rational>>(system.rows.size()),
                      .sides = system.sides};
  for (std::size_t k = 0; k < order.size(); ++k) {
    const std::size_t j = order[k];
    if (k < free) part.domains.push_back(system.domains[j]);
    for (std::size_t i = 0; i < system.rows.size(); ++i) {
      if (k < free) part.rows[i].push_back(system.rows[i][j]);
      if (!x[j].is_zero()) part.sides[i] -= system.rows[i][j] * Rational(x[j]);
    }
  }
  Findings findings;
  run_units(*prepare_join(part, {}, budget), part, {}, findings, budget.silent());
  if (!findings.best) return std::nullopt;
  for (std::size_t k = 0; k < free; ++k) x[order[k]] = (*findings.best)[k];
  return x;
}

}  // namespace

std::optional<Assignment> solve_with_fewer_columns(const EqualitySystem& system,
                                                   const Budget& budget) {
  double all_bits = 0;
  for (const Domain& domain : system.domains)
    all_bits += std::log2(static_cast<double>(domain.size()));
  if (all_bits <= quick_anyway_bits) return std::nullopt;
  const std::optional<PackedSystem> packed = pack(system, {}, budget);
  if (!packed || too_wide_column(packed->rough)) return std::nullopt;

  const std::vector<std::size_t> order = column_order(packed->rough);
  SumDistribution distribution(packed->rough);
  double bits = 0;
  int attempt = 1;
  for (std::size_t free = 1; free < order.size() && attempt <= most_attempts; ++free) {
    distribution.add(order[free - 1]);
    bits += std::log2(packed->rough.columns[order[free - 1]].values);
    if (bits > all_bits - fewest_fixed_bits) break;
    const double needed_bits = std::log2(distribution.likely_sums());
    // Small parts have few likely sums only because most rows have not been met yet.
    if (bits < std::max(needed_bits, quick_anyway_bits / 2) + attempt * surplus_step_bits) continue;
    ++attempt;
    auto x = complete(system, order, free, centring_values(*packed, order, free), budget);
    if (x) return x;
  }
  return std::nullopt;
}

}  // namespace exact01::fast
