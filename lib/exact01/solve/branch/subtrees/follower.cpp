#include "exact01/solve/branch/subtrees/follower.hpp"

#include <memory>
#include <utility>

#include "exact01/solve/branch/searched_model.hpp"
#include "exact01/solve/branch/subtrees/crew.hpp"

namespace exact01::branch {

Engagement subtree_engagement(LeafSolver leaves) {
  return [leaves = std::move(leaves)](const Model& model, const Letter& invitation,
                                      const Budget& budget, const Service& serve) {
    const SolveOptions options{.count = invitation.at("counts"),
                               .elementary_proof = invitation.at("elementary")};
    const auto root = unpacked<RootState>(bytes_in(invitation.at("root")));
    SearchedModel searched(model, budget);
    searched.reduce(root.reductions, budget);
    const LpSolverFactory lp_solver = warm_solver;
    const Task task{model,     searched.model(), options, leaves,
                    lp_solver, budget,           {},      searched.expansion()};
    serve(affordable_threads(task), [&]() -> Answerer {
      return [worker = std::make_shared<Worker>(task, root)](const Letter& order) {
        Report report;
        worker->carry_out(unpacked<Order>(bytes_in(order)), report);
        return bytes_as_letter(packed(report));
      };
    });
  };
}

}  // namespace exact01::branch
