#include "exact01/solve/lattice/beams/block_reduction.hpp"

#include <algorithm>
#include <array>
#include <random>
#include <vector>

#include "exact01/solve/lattice/beams/pruning.hpp"

namespace exact01::lattice {
namespace {

/// Each variable that is branched on is the best of so many.
constexpr std::size_t variables_drawn = 6;

constexpr std::size_t opening_block_size = 36;
constexpr double opening_effort = 500;
/// Each tour has a block one larger than the last, and this much more effort.
constexpr double effort_growth = 1.19;
/// A block's ball is expected to hold so many vectors, of which the pruning leaves very few.
constexpr double vectors_in_ball = 1000;
constexpr std::size_t largest_linear_block = 30;
constexpr std::size_t block_grid = 48;
constexpr double required_gain = 0.99;

constexpr double seconds_for_step = 6e-8;
constexpr double seconds_for_block_entry = 8e-9;

double norm_in_block(const BallTree& block, std::span<const int> z) {
  double norm = 0;
  for (std::size_t k = 0; k < z.size(); ++k) {
    double y = z[k];
    for (std::size_t i = k + 1; i < z.size(); ++i) y += z[i] * block.mu[i * z.size() + k];
    norm += y * y * block.lengths[k];
  }
  return norm;
}

/// `effort` is the number of nodes that one more vector is worth.
std::vector<double> block_bounds(const BallTree& block, double effort) {
  const std::size_t size = block.levels();
  double norm = required_gain * block.lengths[0];
  if (size > largest_linear_block) {
    norm = std::min(norm, norm_holding(block.lengths, vectors_in_ball));
    return bounds_at_price({block.lengths, norm, block_grid}, 1 / effort);
  }
  std::vector<double> bounds(size);
  for (std::size_t k = 0; k < size; ++k) {
    bounds[k] = norm * std::min(1.0, 1.15 - static_cast<double>(k) / static_cast<double>(size));
  }
  return bounds;
}

class BlockTours {
 public:
  BlockTours(DualBasis& basis, BallWalker& walker)
      : basis_(basis), walker_(walker), first_step_(basis.steps()) {}

  /// Returns whether it changed the basis.
  bool tour(std::size_t block, double effort) {
    bool changed = false;
    for (std::size_t begin = 0; begin + 1 < basis_.rank(); ++begin) {
      changed |= shorten_first(begin, std::min(basis_.rank(), begin + block), effort);
    }
    return changed;
  }

  [[nodiscard]] double seconds() const {
    return searching_ + seconds_for_step * (basis_.steps() - first_step_);
  }

 private:
  bool shorten_first(std::size_t begin, std::size_t end, double effort) {
    basis_.write_block(begin, end, block_);
    const std::vector<double> bounds = block_bounds(block_, effort);
    double least = bounds[0];
    std::vector<int> shortest;
    const auto keep_shortest = [&](std::span<const int> z, double rough_norm) {
      // The walker's norm is far out if a centre has wrapped round.
      if (const double norm = rough_norm < least ? norm_in_block(block_, z) : least; norm < least) {
        least = norm;
        shortest.assign(z.begin(), z.end());
      }
      return true;
    };
    const double nodes = walker_.walk(block_, bounds, 20 * effort, keep_shortest);
    searching_ +=
        ball_node_seconds * nodes + seconds_for_block_entry * static_cast<double>(block_.mu.size());
    while (!shortest.empty() && shortest.back() == 0) shortest.pop_back();
    if (shortest.empty()) return false;
    basis_.insert(begin, shortest);
    basis_.reduce(begin + 1, end);
    return true;
  }

  DualBasis& basis_;
  BallWalker& walker_;
  BallTree block_;
  double first_step_;
  double searching_ = 0;
};

}  // namespace

void branch_on_random_variables(DualBasis& basis, std::size_t levels, std::uint64_t seed,
                                const std::function<void()>& poll) {
  std::mt19937_64 random(seed);
  for (std::size_t place = 0; place < levels; ++place) {
    std::array<std::size_t, variables_drawn> drawn{};
    for (std::size_t& column : drawn) column = random() % basis.columns();
    basis.branch_on(drawn, place);
    poll();
  }
}

double reduce_blocks(DualBasis& basis, BallWalker& walker, double seconds) {
  BlockTours tours(basis, walker);
  double effort = opening_effort;
  for (std::size_t block = opening_block_size; tours.seconds() < seconds; ++block) {
    if (!tours.tour(block, effort) && block >= basis.rank()) break;
    effort *= effort_growth;
  }
  return tours.seconds();
}

}  // namespace exact01::lattice
