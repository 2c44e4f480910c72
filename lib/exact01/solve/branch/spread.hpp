#pragma once

// How a branching search reaches beyond one thread's memory; see docs/long-runs.md.

#include <cstddef>
#include <filesystem>
#include <optional>

#include "exact01/certificate/proof.hpp"
#include "exact01/runtime/limits.hpp"

namespace exact01 {

class Channel;

/// What becomes of a proof that has grown long. By default it stays in memory.
struct Spooling {
  bool is_wanted = true;
  /// Where it is put as the search goes, to be handed back as a stream.
  std::optional<std::filesystem::path> folder;
  /// In packed bytes. As steps it takes about ten times as much.
  std::size_t longest_short_proof = std::size_t{4} << 20U;
};

/// A proof that its result's certificate does not hold.
struct LongProof {
  StepStream steps;  ///< Empty if it was not wanted.
  bool has_replay = false;
};

struct Spread {
  std::optional<Shard> shard;
  std::optional<std::filesystem::path> checkpoint;
  Channel* ranks = nullptr;
  Spooling spooling;

  /// Whether the search leaves a file for another run to read.
  [[nodiscard]] bool is_recorded() const { return shard || checkpoint; }
};

}  // namespace exact01
