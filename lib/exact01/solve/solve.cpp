#include "exact01/solve/solve.hpp"

#include "exact01/solve/planner/run_job.hpp"

namespace exact01 {

Result solve(const Model& model, const SolveOptions& options) {
  const Budget budget(options.limits);
  validate(model, options);
  const std::unique_ptr<Checkpoint> checkpoint = open_checkpoint(model, options, {});
  return run_job({model, options, budget, {{}, checkpoint.get(), options.ranks}});
}

}  // namespace exact01
