#include "exact01/solve/solve.hpp"

#include "exact01/solve/planner/run_job.hpp"

namespace exact01 {

Result solve(const Model& model, const SolveOptions& options) {
  return run_job(OpenedJob(model, options, {}, {}).job()).result;
}

}  // namespace exact01
