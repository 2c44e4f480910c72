#pragma once

#include <cstddef>
#include <vector>

#include "exact01/solve/equality/search.hpp"

namespace exact01 {

/// How far a UnitSearch has come. Checkpoints and shards store exactly this.
struct SearchProgress {
  /// Equal costs are ranked by where they were found: in the preparation first, then the units
  /// in order. The best point thus does not depend on who ran what, or when.
  static constexpr std::size_t probe_rank = 0;
  static constexpr std::size_t rank_of(std::size_t unit) { return unit + 1; }

  std::vector<bool> done;  ///< For each unit.
  bool probed = false;     ///< Whether the incomplete looks for a first solution are over.
  Findings findings;       ///< The count is that of the units that are done.
  std::size_t best_rank = probe_rank;

  /// Takes only the best point of `found`, which may come from a unit that was cut short.
  void offer(const Findings& found, std::size_t rank);
  /// Takes all of `found`, which must cover nothing that the progress already has.
  void add(const Findings& found, std::size_t rank);

  /// Whether `unit` could still change the findings.
  [[nodiscard]] bool needs(std::size_t unit, bool wants_any) const;
};

}  // namespace exact01
