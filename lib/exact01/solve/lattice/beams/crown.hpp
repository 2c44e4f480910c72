#pragma once

#include <cstddef>
#include <vector>

#include "exact01/solve/lattice/beams/ball_walker.hpp"

namespace exact01::lattice {

/// The top levels of a tree, each cut down to its nodes of lowest norm. They branch on single
/// variables or little more, where the Gaussian heuristic is far out, so they are sampled instead.
struct Crown {
  struct Sample {
    double norm = 0;
    double weight = 1;  ///< How many nodes it stands for.
    std::size_t parent = 0;
    double z = 0;
  };

  std::vector<double> bounds;  ///< On the norm, for each of these levels from the lowest.
  double nodes = 0;
  std::vector<Sample> rim;  ///< Stands for the nodes of the lowest of these levels.
};

/// Follows about `samples` nodes of norm up to `norm` through the top `depth` levels, each of which
/// keeps about `width` nodes. The same tree always gives the same crown.
Crown survey_crown(const BallTree& tree, double norm, std::size_t depth, double width,
                   std::size_t samples);

}  // namespace exact01::lattice
