#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "exact01/solve/lattice/beams/ball_kernel.hpp"

namespace exact01::lattice {

/// The points of a lattice or coset by their norm Σ y_k²·lengths[k], where
/// y_k = z_k + centres[k] + Σ_(i>k) z_i·mu[i·levels + k]. The last z is chosen first.
struct BallTree {
  std::vector<double> lengths;
  std::vector<double> mu;
  /// Empty for a lattice. Of its points v and −v only one is then met, and 0 is not.
  std::vector<double> centres;

  [[nodiscard]] std::size_t levels() const { return lengths.size(); }
};

/// Sees z and its rough norm, and returns whether to go on.
using BallSink = std::function<bool(std::span<const int> z, double norm)>;

/// One thread's scratch space for pruned walks. It may miss points, above all where some |z_k|
/// exceeds 15, and what it finds needs checking.
class BallWalker {
 public:
  /// For trees of at most so many levels. `poll` is called at the start of a walk and then every
  /// millisecond or so, and may throw to end it.
  BallWalker(std::size_t levels, std::function<void()> poll);
  BallWalker(const BallWalker&) = delete;
  BallWalker& operator=(const BallWalker&) = delete;

  /// Visits the nodes whose norm is within `bounds[k]` on each level k, or about the first
  /// `node_limit` of them, in a fixed order. Returns how many.
  double walk(const BallTree& tree, std::span<const double> bounds, double node_limit,
              const BallSink& sink);

  static double bytes(std::size_t levels);

 private:
  /// The nodes about to choose z_k. The leaves are on level −1, and the root's parent on `levels`.
  BallBatch& choosing(std::size_t k) { return batches_[k + 1]; }
  void load(const BallTree& tree, std::span<const double> bounds);
  bool emit(std::size_t levels, const BallSink& sink);

  std::function<void()> poll_;
  std::vector<BallBatch> batches_;
  std::vector<std::uint16_t*> steps_;
  std::unique_ptr<std::uint16_t[]> centres_;
  std::vector<std::int32_t> wholes_;
  std::vector<float> norms_;
  std::vector<int> z_;
};

}  // namespace exact01::lattice
