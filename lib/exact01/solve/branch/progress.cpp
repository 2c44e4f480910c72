#include "exact01/solve/branch/progress.hpp"

#include <fmt/core.h>

#include <string>
#include <utility>

#include "exact01/number/number_text.hpp"
#include "exact01/solve/branch/problem.hpp"

namespace exact01::branch {

Progress progress_of(const Task& task, const std::optional<Rational>& bound) {
  constexpr int digits = 10;
  const auto nodes = task.statistics.find("nodes");
  std::string detail = fmt::format("{} nodes", nodes != task.statistics.end() ? nodes->second : 0);
  std::optional<Rational> best;
  if (task.optimises() && task.incumbent.point()) {
    best = objective_of_cost(task.given, task.incumbent.cost());
    detail += ", best " + to_rounded_text(*best, digits);
  }
  if (bound) detail += ", bound " + to_rounded_text(objective_of_cost(task.given, *bound), digits);
  if (bound && best && !best->is_zero()) {
    const Rational gap = (task.incumbent.cost() - *bound) / abs(*best);
    detail += fmt::format(", gap {}%", to_rounded_text(100 * gap, 3));
  }
  return {"branch", std::nullopt, std::move(detail)};
}

}  // namespace exact01::branch
