#include "exact01/solve/branch/workspace.hpp"

namespace exact01::branch {

void Workspace::raise_bound(Node& node, const std::optional<Rational>& bound) {
  if (!bound || (node.bound != nullptr && node.bound->exact >= *bound)) return;
  const Value* value = box.keep(*bound);
  node.bound_step = deducer.record_closing();
  node.bound = value;
}

void Workspace::adopt_incumbent() {
  if (task.enumerates() || !task.optimises()) return;
  if (improvements_adopted == task.incumbent.improvements()) return;
  improvements_adopted = task.incumbent.improvements();
  if (!problem.excludes(task.incumbent.cost())) problem.set_cutoff(task.incumbent.cost());
}

}  // namespace exact01::branch
