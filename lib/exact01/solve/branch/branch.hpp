#pragma once

// Certified branch and bound for any mixed-integer linear model; see docs/branch.md.

#include <cstdint>
#include <map>
#include <string>

#include "exact01/certificate/proof.hpp"
#include "exact01/model/model.hpp"
#include "exact01/runtime/budget.hpp"
#include "exact01/solve/branch/lp/lp_solver.hpp"
#include "exact01/solve/equality/leaf_solver.hpp"
#include "exact01/solve/solve.hpp"

namespace exact01 {

struct BranchOutcome {
  Result result;  ///< Everything but `runs` and `certificate`.
  /// Proves `optimal`, `infeasible`, the count, or an undecided result's `bound`. Otherwise empty.
  Proof proof;
  std::map<std::string, std::uint64_t> statistics;
};

/// `leaves` and `lp_solver` may be empty. A limit ends in `Status::undecided`, not in an exception.
/// So does reaching `options.sufficient_bound`, which leaves `stop` empty.
BranchOutcome branch_and_bound(const Model& model, const SolveOptions& options,
                               const LeafSolver& leaves, const Budget& budget,
                               const branch::LpSolverFactory& lp_solver = branch::clp_solver);

}  // namespace exact01
