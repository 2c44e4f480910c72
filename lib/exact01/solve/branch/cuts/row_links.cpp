#include "exact01/solve/branch/cuts/row_links.hpp"

#include <algorithm>

namespace exact01::branch {

RowLinks::RowLinks(Workspace& space, const std::vector<double>& point)
    : is_continuous(point.size()), rows_of(point.size()), nearest_bound(point.size()) {
  for (std::size_t j = 0; j < point.size(); ++j) {
    is_continuous[j] = !space.problem.is_integer(j) && space.box.width(j) > 0;
  }
  for (const std::size_t i : space.problem.active()) {
    add_row(space, i, point);
    space.other_work += 10e-9 * static_cast<double>(space.problem.constraint(i).entries.size());
  }
}

void RowLinks::add_row(const Workspace& space, std::size_t i, const std::vector<double>& point) {
  const Constraint& row = space.problem.constraint(i);
  const Entry* integer = nullptr;
  std::size_t open = 0;
  double largest = 0;
  for (const Entry& entry : row.entries) {
    if (space.box.width(entry.variable) == 0) continue;
    if (++open > 2 && !row.is_structural) return;
    if (!is_continuous[entry.variable]) integer = &entry;
    largest = std::max(largest, std::abs(entry.approximate));
  }
  const double activity = row.activity(point);
  const double above = row.approximate_upper - activity;
  const double below = activity - row.approximate_lower;
  const double slack = std::max(0.0, std::min(above, below));
  bool is_variable_bound = false;
  for (const Entry& entry : row.entries) {
    const std::size_t j = entry.variable;
    if (!is_continuous[j] || std::abs(entry.approximate) < 1e-7 * largest) continue;
    const Link link{i, entry.approximate, slack / std::abs(entry.approximate)};
    is_variable_bound = open == 2 && integer != nullptr;
    if (!is_variable_bound) {
      rows_of[j].push_back(link);
      continue;
    }
    const VariableBound bound{link,
                              (above < below) == (link.coefficient > 0) ? End::upper : End::lower,
                              integer->variable, -integer->approximate / link.coefficient};
    const auto rank = [](const VariableBound& one) {
      return one.distance + 1e-9 * std::abs(one.slope);
    };
    if (rank(bound) < rank(nearest_bound[j])) nearest_bound[j] = bound;
  }
  if (is_variable_bound && slack > 1e-9) return;
  if (above < largest) starts.emplace_back(i, 1);
  if (below < largest) starts.emplace_back(i, -1);
}

}  // namespace exact01::branch
