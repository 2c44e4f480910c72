#pragma once

#include <optional>
#include <vector>

#include "exact01/solve/planner/attempt.hpp"

namespace exact01 {

/// The certificate that states `result`, unless it holds neither a point nor a proved fact.
std::optional<Certificate> certificate_of(const Model& model, const Result& result, Proof proof,
                                          Reductions reductions = {});

/// The result of one or more attempts, with its certificate. Every point is first evaluated on the
/// original model. The proof is that of the first attempt that decided the model.
/// Throws Disagreement if two attempts contradict each other, InternalFault if a point is wrong.
Result conclude(const Job& job, std::vector<Attempt> attempts);

}  // namespace exact01
