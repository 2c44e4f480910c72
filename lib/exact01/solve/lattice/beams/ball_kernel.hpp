#pragma once

// The inner loop of a walk through a ball. A node is its norm and a row of centres in 16-bit fixed
// point, so a step costs two or three vector operations. Nothing here is rigorous, but all vector
// targets give the same bits.

#include <cstddef>
#include <cstdint>

namespace exact01::lattice {

/// Centres are kept in steps of 2^-11, modulo 32. Sums may wrap on the way, if they end within ±16.
constexpr int centre_bits = 11;
constexpr std::int32_t centre_steps = 1 << centre_bits;
/// Rows are padded to a multiple of this many centres, the most lanes that a target uses.
constexpr std::size_t centre_group = 32;
/// Nodes have their children made this many at a time, the most lanes that a target uses.
constexpr std::size_t node_group = 16;
/// Rows are written this many at a time, so that the stores are over when their centres are read.
constexpr std::size_t ball_tile = 64;
/// So many nodes make it worth descending.
constexpr std::size_t ball_batch = 160;
/// A node has at most so many children, the nearest.
constexpr std::size_t most_children = 12;
constexpr std::size_t ball_capacity = ball_batch + most_children * ball_tile;

/// The nodes that are about to choose z_k, and the constants of level k.
struct BallBatch {
  std::size_t level = 0;
  std::size_t stride = 0;
  const std::uint16_t* step = nullptr;  ///< μ_kj for j < k.
  float length = 0;                     ///< ‖g_k‖₂², divided by the square of `centre_steps`.
  float bound = 0;                      ///< On the norms of the children.

  std::size_t count = 0;
  std::size_t opened = 0;          ///< The nodes whose row is written and whose children are made.
  std::int32_t* parent = nullptr;  ///< Where the parent's row starts in the batch above.
  std::int32_t* z = nullptr;      ///< z_(k+1) in both halves, so that a load spreads it over a row.
  float* norm = nullptr;          ///< After the last come `node_group` infinite ones.
  std::uint16_t* rows = nullptr;  ///< The centres c_0 … c_k of each node.

  [[nodiscard]] int choice(std::size_t node) const { return static_cast<std::int16_t>(z[node]); }
};

/// Fills `below` with children of `batch`, until it has enough or all of `batch` is opened.
void expand_ball_batch(const BallBatch& above, BallBatch& batch, BallBatch& below);

}  // namespace exact01::lattice
