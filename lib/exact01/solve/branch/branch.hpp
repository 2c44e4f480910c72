#pragma once

// Certified branch and cut for any mixed-integer linear model; see docs/branch.md.

#include <cmath>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "exact01/certificate/proof.hpp"
#include "exact01/certificate/reductions.hpp"
#include "exact01/model/model.hpp"
#include "exact01/runtime/budget.hpp"
#include "exact01/solve/branch/lp/lp_solver.hpp"
#include "exact01/solve/branch/spread.hpp"
#include "exact01/solve/branch/tactics.hpp"
#include "exact01/solve/equality/leaf_solver.hpp"
#include "exact01/solve/solve.hpp"

namespace exact01 {

struct BranchOutcome {
  Result result;  ///< Everything but `runs` and `certificate`.
  /// Proves `optimal`, `infeasible`, the count, or an undecided result's `bound`. Otherwise empty.
  Proof proof;
  Reductions reductions;  ///< Those that the proof rests on.
  std::map<std::string, std::uint64_t> statistics;
  std::optional<LongProof> long_proof;  ///< In place of `proof`.
};

/// A search that can be paused. `model` must outlive it.
class BranchAndCut {
 public:
  /// `leaves` and `lp_solver` may be empty.
  BranchAndCut(const Model& model, SolveOptions options, LeafSolver leaves, Budget budget,
               branch::LpSolverFactory lp_solver = branch::warm_solver,
               branch::Tactics tactics = {}, Spread spread = {});
  ~BranchAndCut();

  /// Searches on, up to the first node after so many `seconds`. Returns whether the search is over:
  /// decided, ended by a limit, or at `options.sufficient_bound`. It throws no Stopped, but
  /// InputError or OutputError for a checkpoint or a spool.
  bool run(double seconds = HUGE_VAL);
  /// For a shard, after `run`. Throws Stopped if that was ended by a limit.
  void write_part(const std::filesystem::path& path);
  /// In place of `run`, for each part of one search. Throws InputError or Stopped.
  void take_part(const std::filesystem::path& path);
  /// What is known by now. This ends the search. Only a limit leaves a `stop`.
  BranchOutcome conclude();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace exact01
