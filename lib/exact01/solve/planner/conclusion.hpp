#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "exact01/solve/planner/attempt.hpp"

namespace exact01 {

/// The certificate that states `result`, unless it holds neither a point nor a proved fact.
std::optional<Certificate> certificate_of(const Model& model, const Result& result, Proof proof,
                                          Reductions reductions = {});

struct Conclusion {
  Result result;
  /// If the job's spooling has kept the proof out of the result's certificate.
  std::optional<LongProof> long_proof;
};

/// The result of one or more attempts, with its certificate. Every point is first evaluated on the
/// original model. The proof is that of the first attempt that decided the model.
/// Throws Disagreement if two attempts contradict each other, InternalFault if a point is wrong.
Conclusion conclusion_of(const Job& job, std::vector<Attempt> attempts);

/// For a job whose proofs stay in memory.
inline Result conclude(const Job& job, std::vector<Attempt> attempts) {
  return conclusion_of(job, std::move(attempts)).result;
}

}  // namespace exact01
