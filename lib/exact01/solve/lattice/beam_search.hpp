#pragma once

#include <cstddef>
#include <memory>

#include "exact01/solve/equality/incomplete_search.hpp"
#include "exact01/solve/lattice/beams/beams.hpp"

namespace exact01::lattice {

struct BeamRange {
  std::size_t count = 0;  ///< Of all units. It depends on the system alone.
  std::size_t begin = 0;  ///< The beams before this one are known to find nothing.
  std::size_t end = 0;    ///< Those from here on are not worth their time.
};

/// Each beam as a unit. `seconds` is the estimate for the search that `sequel` prepares.
std::unique_ptr<IncompleteSearch> beam_search(Beams beams, BeamRange range, double seconds,
                                              SearchMaker sequel);

}  // namespace exact01::lattice
