#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "exact01/runtime/digest.hpp"
#include "exact01/solve/lattice/walker.hpp"

namespace exact01::lattice {

/// A tree cut into units of similar cost, which together hold each of its nodes once.
///
/// The nodes of one level near the root are sorted by promise and dealt round. Where a single level
/// has too many nodes to store, the values of its z are dealt round instead.
class Units {
 public:
  /// Aims at `wanted` units. Uses `walker`, which must be one for `tree`. The tree must outlive
  /// this.
  Units(const Tree& tree, Walker& walker, std::size_t wanted, const Budget& budget);

  [[nodiscard]] std::size_t count() const { return count_; }
  void describe(Digest& digest) const;

  /// Walks one unit down to the last level, or until the sink ends it. Returns the
  /// nodes visited.
  std::uint64_t walk(std::size_t unit, Walker& walker, const NodeSink& sink,
                     const Budget& budget) const;

 private:
  class Feeder;

  /// Moves the stored nodes one level down. False, with nothing changed, if they do not fit.
  bool deepen(Walker& walker, const Budget& budget);
  [[nodiscard]] Vector stored_node(std::size_t index) const;
  bool feed_values(std::size_t unit, Vector z, Feeder& feeder) const;

  const Tree& tree_;
  std::size_t level_;
  std::size_t stored_ = 1;
  std::vector<std::int32_t> paths_;  ///< For each stored node, its z from `level_` up.
  bool deals_values_ = false;
  std::size_t count_ = 1;
};

}  // namespace exact01::lattice
