#include "exact01/solve/branch/workspace.hpp"

#include <utility>
#include <vector>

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

void Workspace::clear_tree() {
  tree.clear();
  Node& root = tree.root();
  proof_log.mark_as_root_steps(root.notes.steps);
  std::vector<StepId> needed = std::exchange(root.notes, {}).steps;
  const bool sweeps = proof_log.is_cluttered();
  if (sweeps) {
    needed = box.reasons();
    for (const Constraint& row : problem.constraints()) needed.push_back(row.origin);
  }
  needed.insert(needed.end(), {root.bound_step, root.closing});
  sweeps ? proof_log.keep_of_all(std::move(needed)) : proof_log.keep_of_recent(std::move(needed));
  box.forget_past(root.bound);
}

}  // namespace exact01::branch
