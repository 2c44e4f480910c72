#include "exact01/solve/branch/workspace.hpp"

namespace exact01::branch {

void Workspace::raise_bound(Node& node, const std::optional<Rational>& bound) {
  if (!bound || (node.bound != nullptr && node.bound->exact >= *bound)) return;
  const Value* value = box.keep(*bound);
  node.bound_step = deducer.record_closing();
  node.bound = value;
}

}  // namespace exact01::branch
