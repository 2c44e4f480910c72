#pragma once

// One method's go at a model. A limit ends an attempt as undecided; it throws nothing.

#include <functional>
#include <memory>
#include <string>

#include "exact01/solve/branch/branch.hpp"
#include "exact01/solve/distributed/distributed_search.hpp"
#include "exact01/solve/equality/search.hpp"
#include "exact01/solve/solve.hpp"

namespace exact01 {

/// Everything that one call of `solve` works on.
struct Job {
  const Model& model;
  SolveOptions options;
  Budget budget;
  /// Only the job's main search has one. Trials and cross-checks stay in this process, unsaved.
  Distribution distribution;
  /// The same for a branching search.
  Spread spread;

  /// The job for a method that only confirms: it counts where the first one listed.
  [[nodiscard]] Job confirming(Budget allowed) const;
};

struct Attempt {
  /// Without runs or certificate. Its point is not yet confirmed.
  Result result;
  Proof proof;
  MethodRun run;
  Reductions reductions;
  std::optional<LongProof> long_proof;

  [[nodiscard]] bool decided() const { return result.status != Status::undecided; }
};

/// The model as an equality system. Throws Stopped, naming the cause, if it is none.
EqualityView require_equality_view(const Job& job);

Query query_of(const Job& job, const EqualityView& view);

/// What the findings of a finished search say about the model.
Attempt settled_attempt(const Job& job, const EqualityView& view, const Findings& findings,
                        std::string method, Step closing);

Attempt stopped_attempt(std::string method, const Stopped& stop);

/// `method` is sort, median or four_table.
Attempt attempt_paper(const Job& job, const EqualityView& view, Method method);

/// Runs the search that `prepare` makes, under the job's distribution. `name` stands for it
/// until it is prepared.
Attempt attempt_search(const Job& job, const EqualityView& view, std::string name,
                       const std::function<std::unique_ptr<UnitSearch>()>& prepare);

/// A branch and cut that can be given more time later. `job` must outlive it.
class BranchAttempt {
 public:
  explicit BranchAttempt(const Job& job);

  /// Searches until it has had so many `seconds` in all. Returns whether the search is over.
  bool run_up_to(double seconds);
  [[nodiscard]] BranchAndCut& search() { return search_; }
  Attempt conclude();

 private:
  const Job& job_;
  BranchAndCut search_;
  double seconds_ = 0;
};

Attempt attempt_branch(const Job& job);

/// Any single method, which need not apply to the model.
Attempt attempt_method(const Job& job, Method method);

}  // namespace exact01
