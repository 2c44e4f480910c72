#include "exact01/solve/branch/lp/dual/scaled_lp.hpp"

#include <algorithm>
#include <cmath>

namespace exact01::branch {
namespace {

constexpr double smallest_lp_entry = 1e-13;

/// The magnitudes in one row or column.
struct Magnitudes {
  double least = HUGE_VAL;
  double greatest = 0;

  void add(double value) {
    if (std::abs(value) < smallest_lp_entry) return;
    least = std::min(least, std::abs(value));
    greatest = std::max(greatest, std::abs(value));
  }
  /// A power of two near their middle. A few tiny entries must not drag it down.
  [[nodiscard]] double middle() const {
    if (greatest == 0) return 1;
    return std::ldexp(1.0, std::ilogb(1.4 * std::max(std::sqrt(least * greatest), greatest / 32)));
  }
};

double row_factor(const Constraint& row, const std::vector<double>& scale) {
  Magnitudes magnitudes;
  for (const Entry& entry : row.entries) magnitudes.add(entry.approximate / scale[entry.variable]);
  return 1 / magnitudes.middle();
}

/// Geometric scaling by the model's own rows. Integers keep their unit, in which they are judged.
std::vector<double> column_scales(const Problem& problem) {
  constexpr int passes = 3;
  std::vector<double> scale(problem.variable_count(), 1);
  for (int pass = 0; pass < passes; ++pass) {
    std::vector<Magnitudes> columns(scale.size());
    for (std::size_t i = 0; i < problem.cutoff_index(); ++i) {
      const Constraint& row = problem.constraint(i);
      const double factor = row_factor(row, scale);
      for (const Entry& entry : row.entries)
        columns[entry.variable].add(entry.approximate * factor);
    }
    for (std::size_t j = 0; j < scale.size(); ++j) {
      if (!problem.is_integer(j)) scale[j] = std::clamp(columns[j].middle(), 0x1p-8, 0x1p12);
    }
  }
  return scale;
}

}  // namespace

ScaledLp::ScaledLp(const Problem& problem)
    : variables(static_cast<Index>(problem.variable_count())),
      rows(static_cast<Index>(problem.active().size())),
      constraint_count(problem.constraints().size()),
      constraints(problem.active()),
      scale(column_scales(problem)),
      cost(variables) {
  std::vector<Index> counts(variables);
  for (const std::size_t i : constraints) {
    for (const Entry& entry : problem.constraint(i).entries) ++counts[entry.variable];
  }
  columns.reset(counts);
  for (Index r = 0; r < rows; ++r) {
    const Constraint& row = problem.constraint(constraints[r]);
    const double factor = row_factor(row, scale);
    scale.push_back(factor);
    row_lower.push_back(row.approximate_lower * factor);
    row_upper.push_back(row.approximate_upper * factor);
    for (const Entry& entry : row.entries) {
      const double value = entry.approximate * factor / scale[entry.variable];
      if (std::abs(value) < smallest_lp_entry) continue;
      columns.add(static_cast<Index>(entry.variable), {r, value});
      ++entries;
    }
  }
  for (const Entry& entry : problem.cost()) cost[entry.variable] = entry.approximate;
}

}  // namespace exact01::branch
