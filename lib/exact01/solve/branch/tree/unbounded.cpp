// What LpSearch does with a node whose relaxation is unbounded.

#include <algorithm>
#include <utility>

#include "exact01/solve/branch/tree/lp_search.hpp"

namespace exact01::branch {
namespace {

bool leaves_conditional(const Constraint& row, const Point& ray) {
  const int direction = ray[row.entries.front().variable].sign();
  return direction != 0 && row.side(direction);
}

}  // namespace

void LpSearch::adopt_ray(Point ray) {
  Search::adopt_ray(std::move(ray));
  space_.problem.ignore_cost();
  relaxation_.reload();
}

/// The ray proves the model unbounded together with any feasible point whose conditional bounds it
/// keeps. A node that this leaves open is taken up again in a later step.
void LpSearch::follow_ray(Node& node, Point ray, Basis basis) {
  const Problem& problem = space_.problem;
  bool suits_every_point = true;
  for (const std::size_t i : problem.conditionals()) {
    const Constraint& row = problem.constraint(i);
    if (!leaves_conditional(row, ray)) continue;
    suits_every_point = false;
    const std::optional<bool> holds = space_.box.truth_of(*row.condition);
    if (holds == false) continue;
    NodeLp unbounded{.basis = std::move(basis)};
    if (!holds) return branch(node, {row.condition->variable, 0, 0.5}, unbounded);
    stays_open(node, space_.propagator.enforce_conditionals());
    return;
  }
  if (suits_every_point) {
    // Only feasibility is left to decide. The node stays open for that.
    return adopt_ray(std::move(ray));
  }
  // It suits the points of this node, so the cost no longer matters here.
  NodeLp any = relaxation_.find_vertex(std::move(basis));
  if (any.closing) return space_.tree.close(node, *any.closing);
  const std::vector<Candidate> options = candidates(space_, any);
  if (!options.empty()) return branch(node, options.front(), any);
  if (space_.task.incumbent.replace(*any.vertex)) {
    space_.task.ray = std::move(ray);
  } else {
    apply_conditionals(node);
  }
}

}  // namespace exact01::branch
