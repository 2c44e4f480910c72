#pragma once

#include <optional>

#include "exact01/solve/branch/proof/deducer.hpp"
#include "exact01/solve/branch/propagation/propagator.hpp"
#include "exact01/solve/branch/task.hpp"
#include "exact01/solve/branch/tree/tree.hpp"

namespace exact01::branch {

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
