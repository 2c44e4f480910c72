#pragma once

#include "exact01/certificate/proof_pieces.hpp"
#include "exact01/checker/step_checker.hpp"
#include "exact01/checker/verify.hpp"

namespace exact01::checker {

/// Checks every step, on the threads of `budget`, with the outcome of checking them in order.
/// Returns the number of points counted, or throws. Either way it sets the steps and replays of
/// `result`. `sink`, if there is one, sees the steps in order until one fails.
Integer check_proof(const Problem& problem, const ProofPieces& pieces, Shard shard,
                    const Budget& budget, const StepSink& sink, Verification& result);

/// `verify`, for `head` with `pieces` in place of its own proof.
Verification verify_pieces(const Model& model, const Certificate& head, const ProofPieces& pieces,
                           Shard shard, const Budget& budget, const StepSink& sink = {});

}  // namespace exact01::checker
