#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "exact01/solve/branch/incumbent.hpp"
#include "exact01/solve/branch/lp/lp_solver.hpp"
#include "exact01/solve/equality/leaf_solver.hpp"
#include "exact01/solve/solve.hpp"

namespace exact01::branch {

/// What the searches of one call share. All else belongs to one search's Workspace.
struct Task {
  const Model& model;
  const SolveOptions& options;
  const LeafSolver& leaves;
  const LpSolverFactory& lp_solver;
  const Budget& budget;
  Incumbent incumbent{model};
  /// An improving direction of the relaxation: with any feasible point, the model is unbounded.
  std::optional<Point> ray;
  std::map<std::string, std::uint64_t> statistics;

  [[nodiscard]] bool enumerates() const { return options.count || options.list; }
  [[nodiscard]] bool optimises() const { return model.objective && !ray; }
  [[nodiscard]] bool has_leaves() const { return leaves && !options.elementary_proof; }
};

}  // namespace exact01::branch
