#include "exact01/certificate/proof_pieces.hpp"

#include <algorithm>

namespace exact01 {

ProofPieces pieces_of(const Proof& proof, std::size_t steps_in_piece) {
  auto next = [&proof, steps_in_piece,
               taken = std::size_t{0}]() mutable -> std::optional<ProofPiece> {
    if (taken == proof.size()) return std::nullopt;
    const auto steps =
        std::span(proof).subspan(taken, std::min(steps_in_piece, proof.size() - taken));
    const double fraction = static_cast<double>(taken) / static_cast<double>(proof.size());
    taken += steps.size();
    return ProofPiece{[steps](Proof& /*storage*/) { return steps; }, fraction};
  };
  return {next, (proof.size() + steps_in_piece - 1) / steps_in_piece};
}

}  // namespace exact01
