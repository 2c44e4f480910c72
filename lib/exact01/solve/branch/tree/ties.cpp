// What LpSearch does with a node whose relaxation ties with the cutoff.

#include <cmath>

#include "exact01/solve/branch/tree/lp_search.hpp"

namespace exact01::branch {

/// Only an exact LP closes such a node, and a few more splits are often cheaper. But on a large
/// optimal face they never end. So once they have cost as much as an exact LP, that is solved where
/// the ties began.
bool LpSearch::outlasts_tie(Node& node, const NodeLp& node_lp) {
  if (node_lp.vertex || !relaxation_.promises_closing(node_lp.objective)) return true;
  const auto is_tied = [this](const Node& above) {
    return above.parent != nullptr && relaxation_.promises_closing(above.objective);
  };
  Node* first = &node;
  while (!first->parent->is_stock && is_tied(*first->parent)) first = first->parent;
  // If they began in another worker's subtree, the splits have had their chance.
  first->tied_work += node_lp.seconds + (is_tied(*first->parent) ? relaxation_.exact_seconds() : 0);
  if (first->tied_work <= relaxation_.exact_seconds()) return true;

  first->tied_work = -HUGE_VAL;
  if (!space_.tree.enter(*first)) return false;
  const NodeLp exact = relaxation_.solve_exactly(node_lp.basis);
  if (!exact.closing) space_.raise_bound(*first, exact.bound);
  return stays_open(*first, exact.closing) && space_.tree.enter(node);
}

}  // namespace exact01::branch
