#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <optional>
#include <span>

#include "exact01/certificate/proof.hpp"

namespace exact01 {

/// One or more consecutive steps of a proof, cut off with no regard for its tree.
struct ProofPiece {
  /// Parses them into `storage`, unless they are in memory. Any thread may call it.
  std::function<std::span<const Step>(Proof& storage)> steps;
  double fraction = 0;  ///< About how much of the proof comes before.
};

/// Hands out a proof in order, each step once. Only one thread at a time may call `next`.
struct ProofPieces {
  std::function<std::optional<ProofPiece>()> next;
  /// 0 for a proof without steps, and otherwise no less than the number of pieces.
  std::size_t most = std::numeric_limits<std::size_t>::max();
};

/// `proof` must outlive the result.
ProofPieces pieces_of(const Proof& proof, std::size_t steps_in_piece = 256);

}  // namespace exact01
