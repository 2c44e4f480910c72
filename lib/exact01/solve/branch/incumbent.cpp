#include "exact01/solve/branch/incumbent.hpp"

#include <utility>

#include "exact01/model/evaluate.hpp"
#include "exact01/solve/branch/problem.hpp"

namespace exact01::branch {

bool Incumbent::offer(const Point& point) {
  if (point.size() != model_.variables.size() || !is_feasible(model_, point)) return false;
  Rational cost;
  if (model_.objective) cost = cost_of_objective(model_, objective_value(model_, point));
  if (!point_ || cost < cost_) {
    point_ = point;
    cost_ = std::move(cost);
    ++improvements_;
  }
  return true;
}

}  // namespace exact01::branch
