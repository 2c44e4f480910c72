#pragma once

#include <cstddef>
#include <optional>

#include "exact01/audit/point/region.hpp"
#include "exact01/audit/point/stated_objective.hpp"

namespace exact01::audit {

/// What an audit learns beyond its public report. No verdict depends on it; the sentences do.
struct Findings {
  std::size_t unlisted_zeros = 0;
  std::size_t renamed = 0;
  bool has_open_values = false;
  bool has_loose_integers = false;
  /// Of a refuted point: the leeway that was shown not to help.
  Leeway leeway = Leeway::printing;
  ObjectiveMatch objective = ObjectiveMatch::exact;
  /// Of a refuted point: a feasible one with the same integers.
  std::optional<Point> mended;
};

}  // namespace exact01::audit
