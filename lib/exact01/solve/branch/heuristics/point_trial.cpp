#include "exact01/solve/branch/heuristics/point_trial.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact01/solve/branch/lp/rounding.hpp"

namespace exact01::branch {

PointTrial::PointTrial(Workspace& space) : space_(space), columns_(space.problem.variable_count()) {
  for (std::size_t i = 0; i < space.problem.cutoff_index(); ++i) {
    for (const Entry& entry : space.problem.constraint(i).entries) {
      columns_[entry.variable].push_back({i, entry.approximate});
    }
  }
}

void PointTrial::try_point(std::vector<double> point) {
  const Problem& problem = space_.problem;
  std::vector<double> activities(problem.cutoff_index() + 1);
  const auto holds = [&](std::size_t i) {
    const Constraint& row = problem.constraint(i);
    activities[i] = row.activity(point);
    const double margin = 1e-9 * (1 + std::abs(activities[i]));
    return activities[i] >= row.approximate_lower - margin &&
           activities[i] <= row.approximate_upper + margin;
  };
  for (std::size_t i = 0; i < problem.cutoff_index(); ++i) {
    if (!holds(i)) return;
  }
  const auto offer = [&] {
    if (!holds(problem.cutoff_index())) return;
    space_.task.incumbent.offer(rounded_point(problem, space_.box, point));
  };
  offer();
  if (cheapen(point, activities)) offer();
}

bool PointTrial::cheapen(std::vector<double>& point, std::vector<double>& activities) const {
  const Problem& problem = space_.problem;
  std::vector<std::pair<double, std::size_t>> movable;
  for (const Entry& entry : problem.cost()) {
    const std::size_t j = entry.variable;
    if (!problem.is_integer(j) || space_.box.is_fixed(j)) continue;
    movable.emplace_back(entry.approximate, j);
  }
  std::sort(movable.begin(), movable.end(),
            [](const auto& a, const auto& b) { return std::abs(a.first) > std::abs(b.first); });
  bool moved = false;
  for (const auto& [cost, j] : movable) {
    const double direction = cost > 0 ? -1 : 1;
    double room = cost > 0 ? point[j] - space_.box.lower()[j] : space_.box.upper()[j] - point[j];
    for (auto at = columns_[j].begin(); at != columns_[j].end() && room >= 1; ++at) {
      const Constraint& row = problem.constraint(at->row);
      const double rate = direction * at->coefficient;
      const double side = rate > 0 ? row.approximate_upper : row.approximate_lower;
      room = std::min(room, std::floor((side - activities[at->row]) / rate + 1e-9));
    }
    if (!(room >= 1 && room < 1e15)) continue;
    moved = true;
    point[j] += direction * room;
    for (const auto& [i, coefficient] : columns_[j])
      activities[i] += direction * room * coefficient;
  }
  return moved;
}

}  // namespace exact01::branch
