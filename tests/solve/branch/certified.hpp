#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <variant>

#include "exact01/solve/branch/branch.hpp"

namespace exact01::test {

struct BranchSetup {
  SolveOptions options;
  LeafSolver leaves;
  branch::LpSolverFactory lp_solver = branch::warm_solver;
  branch::Tactics tactics;
};

/// Runs the engine, and checks that `verify` accepts whatever it claims.
BranchOutcome certified(const Model& model, const BranchSetup& setup = {});

/// Tries every point of a system that has at most `most_points`, whatever time is offered.
LeafSolver enumerating_leaves(std::size_t most_points);

/// From the text of an LP file.
Model lp_model(std::string_view text);

template <typename Kind>
std::size_t steps_of_kind(const Proof& proof) {
  const auto is_kind = [](const Step& step) { return std::holds_alternative<Kind>(step); };
  return static_cast<std::size_t>(std::count_if(proof.begin(), proof.end(), is_kind));
}

}  // namespace exact01::test
