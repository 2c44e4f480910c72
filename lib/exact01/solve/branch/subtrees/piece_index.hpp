#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "exact01/solve/branch/subtrees/messages.hpp"
#include "exact01/solve/branch/subtrees/spool.hpp"

namespace exact01::branch {

/// Where in a spool each piece of a proof lies, and how they fit together.
class PieceIndex {
 public:
  /// For every piece, in the order of its author's reports. `offset` is where its bytes begin, and
  /// `first_open` the name of its first open subtree. Its tree is left out unless it `is_needed`.
  void add(const Piece& piece, SubtreeId first_open, std::uint64_t offset, bool is_needed);

  /// The proof under the cutoff `limit`, which no open subtree's bound may be below. Only the
  /// pieces on one path are in memory at a time. Throws Malformed.
  void assemble(const Spool& spool, std::size_t first_cut, const std::optional<Rational>& limit,
                const StepSink& sink) const;

 private:
  struct Placed {
    Extent extent;
    SubtreeId first_open;
    std::size_t open = 0;
  };
  class Assembly;

  std::vector<Placed> root_steps_;
  /// By the author and serial of the subtree.
  std::map<std::size_t, std::deque<Placed>> trees_;
};

}  // namespace exact01::branch
