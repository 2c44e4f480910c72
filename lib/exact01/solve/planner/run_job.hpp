#pragma once

#include <memory>
#include <optional>

#include "exact01/solve/planner/conclusion.hpp"

namespace exact01 {

/// Throws UsageError if the model is malformed or the options contradict each other.
void validate(const Model& model, const SolveOptions& options);

/// The main job of a run, with its checkpoint. A foreign or damaged file is thus refused before any
/// work, whichever way the model is then solved. That of a branching search decides the method.
class OpenedJob {
 public:
  /// Throws UsageError or InputError.
  OpenedJob(const Model& model, const SolveOptions& options, std::optional<Shard> shard,
            Spooling spooling);

  [[nodiscard]] const Job& job() const { return job_; }

 private:
  std::unique_ptr<Checkpoint> checkpoint_;
  Job job_;
};

/// An infeasible result with a proof that needs no search, if one is found.
std::optional<Attempt> attempt_short_proof(const Job& job);

/// The whole of a valid job. A limit ends it as undecided.
Conclusion run_job(const Job& job);

}  // namespace exact01
