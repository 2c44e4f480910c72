#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "exact01/certificate/certificate.hpp"
#include "exact01/model/model.hpp"
#include "exact01/runtime/limits.hpp"

namespace exact01 {

struct VerifyOptions {
  Limits limits;
  /// Check everything else in full, but only this shard of each replayed search.
  Shard share;
};

struct Verification {
  enum class Verdict { accepted, rejected, undecided };
  enum class Reason {
    none,
    model,       ///< The certificate belongs to another model.
    status,      ///< The status does not fit the model or the other fields.
    point,       ///< The solution is incomplete or infeasible.
    objective,   ///< The stated objective is not that of the solution.
    ray,         ///< The ray leaves the model or does not improve.
    count,       ///< The count is not the number of feasible points.
    step,        ///< A step does not follow.
    incomplete,  ///< The proof leaves a node open.
    lattice,     ///< x0 or the basis does not describe all integer solutions.
    refuted,     ///< A replayed search found a point that the claim rules out.
    limit,       ///< Undecided: time, memory or an interrupt.
    share,       ///< Undecided: one shard cannot confirm a count.
  };

  Verdict verdict = Verdict::undecided;
  Reason reason = Reason::none;
  std::string detail;                  ///< The reason as a sentence.
  std::size_t steps = 0;               ///< Steps checked.
  std::size_t replays = 0;             ///< Those among them that cost a search.
  std::optional<Integer> share_count;  ///< Under a count claim, the points in this shard.

  [[nodiscard]] bool accepted() const { return verdict == Verdict::accepted; }
};

std::string_view to_text(Verification::Verdict verdict);
std::string_view to_text(Verification::Reason reason);

/// Decides whether `certificate` proves its claim about `model`.
Verification verify(const Model& model, const Certificate& certificate,
                    const VerifyOptions& options = {});

}  // namespace exact01
