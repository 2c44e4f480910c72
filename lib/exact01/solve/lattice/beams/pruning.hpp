#pragma once

// Which nodes of a ball's tree are worth their time. By the Gaussian heuristic, the children of a
// node lie evenly along their line, one to each unit of y. So what lies below a node depends only
// on its level and norm, and can be worked out from the leaves upward on a grid of norms.

#include <cstddef>
#include <span>
#include <vector>

#include "exact01/solve/lattice/beams/ball_walker.hpp"

namespace exact01::lattice {

struct Ball {
  std::span<const double> lengths;  ///< ‖g_k‖₂² for each level.
  double norm = 0;                  ///< The square of the radius.
  std::size_t grid = 0;             ///< The steps into which norms are divided.
};

/// The bounds on each level's norms that maximise points − price·nodes. They keep a node if its
/// subtree gains.
std::vector<double> bounds_at_price(const Ball& ball, double price);

/// Bounds on the norm for each level, and what a walk within them is expected to meet.
struct Pruning {
  std::vector<double> bounds;
  double nodes = 0;
  double points = 0;
};

/// The most points of a coset's tree with at most this norm, for about so many nodes.
Pruning best_pruning(const BallTree& tree, double norm, double nodes);

/// The square of the radius at which a ball is expected to hold so many points.
double norm_holding(std::span<const double> lengths, double points);

}  // namespace exact01::lattice
