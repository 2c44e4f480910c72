#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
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
  Spread spread;
};

BranchAndCut search_with(const Model& model, const BranchSetup& setup);

/// Concludes the search, and checks that `verify` accepts whatever it claims. A long proof that is
/// wanted is put in the outcome's own.
BranchOutcome certified_conclusion(const Model& model, BranchAndCut& search);

/// Runs the engine, and checks that `verify` accepts whatever it claims.
BranchOutcome certified(const Model& model, const BranchSetup& setup = {});

/// `solver`, with a call of `watch` before each solve.
std::unique_ptr<branch::LpSolver> watched_solver(
    std::function<void()> watch, std::unique_ptr<branch::LpSolver> solver = branch::warm_solver());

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
