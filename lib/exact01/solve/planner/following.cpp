#include "exact01/solve/planner/following.hpp"

#include "exact01/solve/branch/subtrees/follower.hpp"
#include "exact01/solve/distributed/unit_ranks.hpp"
#include "exact01/solve/planner/engines.hpp"
#include "exact01/solve/planner/leaves.hpp"

namespace exact01 {

Engagement any_engagement() {
  return
      [](const Model& model, const Letter& invitation, const Budget& budget, const Service& serve) {
        const Engagement engagement = invitation.at("method") == "branch"
                                          ? branch::subtree_engagement(leaf_solver())
                                          : unit_engagement(prepare_named_search);
        engagement(model, invitation, budget, serve);
      };
}

}  // namespace exact01
