#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "exact01/solve/branch/lp/lp_solver.hpp"
#include "exact01/solve/branch/proof/deducer.hpp"
#include "exact01/solve/branch/propagation/propagator.hpp"
#include "exact01/solve/branch/tree/tree.hpp"
#include "exact01/solve/equality/leaf_solver.hpp"
#include "exact01/solve/solve.hpp"

namespace exact01::branch {

/// The best point known.
class Incumbent {
 public:
  explicit Incumbent(const Model& model) : model_(model) {}

  /// Checks `point` exactly on the model and keeps it if it is better. Returns whether it is
  /// feasible.
  bool offer(const Point& point);

  [[nodiscard]] const std::optional<Point>& point() const { return point_; }
  [[nodiscard]] const Rational& cost() const { return cost_; }
  [[nodiscard]] std::size_t improvements() const { return improvements_; }

 private:
  const Model& model_;
  std::optional<Point> point_;
  Rational cost_;
  std::size_t improvements_ = 0;
};

/// What the searches of one call share.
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

/// The state of one search, and so of one proof.
struct Workspace {
  explicit Workspace(Task& shared) : task(shared) {}
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  /// Takes the deducer's sum, which proves `bound`, as the node's if it is better.
  void raise_bound(Node& node, const std::optional<Rational>& bound);

  Task& task;
  Problem problem{task.model, task.budget};
  Box box{problem};
  ProofLog proof_log{problem};
  Deducer deducer{problem, box, proof_log};
  Propagator propagator{problem, box, deducer, task.budget};
  Tree tree{box, proof_log, deducer};
  /// Seconds spent, reckoned from counts of operations so that runs repeat exactly.
  double work = 0;
};

}  // namespace exact01::branch
