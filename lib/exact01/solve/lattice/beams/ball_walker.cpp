#include "exact01/solve/lattice/beams/ball_walker.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

namespace exact01::lattice {
namespace {

constexpr std::size_t list_length = ball_capacity + node_group;
constexpr double nodes_between_polls = 2e5;

std::size_t centre_stride(std::size_t level) {
  return (level / centre_group + 1) * centre_group;
}

/// A step and the rows for each level, and room to align them.
std::size_t centres_needed(std::size_t levels) {
  std::size_t total = centre_group;
  for (std::size_t k = 0; k <= levels; ++k) total += (1 + ball_capacity) * centre_stride(k);
  return total;
}

std::uint16_t fixed_point(double value) {
  const double steps = value * centre_steps;
  if (!(std::abs(steps) < 0x1p60)) return 0;
  return static_cast<std::uint16_t>(static_cast<std::int64_t>(steps + std::copysign(0.5, steps)));
}

/// The first node of the first batch on each level is 0. Its negative children mirror the others.
void drop_mirror_images(BallBatch& children, bool leaves) {
  for (std::size_t i = 0; i < children.count; ++i) {
    if (children.parent[i] != 0) continue;
    if (children.choice(i) < (leaves ? 1 : 0)) children.norm[i] = HUGE_VALF;
  }
}

}  // namespace

BallWalker::BallWalker(std::size_t levels, std::function<void()> poll)
    : poll_(std::move(poll)),
      batches_(levels + 2),
      steps_(levels + 1),
      // Most rows are never touched, so they are not cleared either.
      centres_(std::make_unique_for_overwrite<std::uint16_t[]>(centres_needed(levels))),
      wholes_(2 * batches_.size() * list_length),
      norms_(batches_.size() * list_length),
      z_(levels) {
  for (std::size_t i = 0; i < batches_.size(); ++i) {
    batches_[i].parent = &wholes_[2 * i * list_length];
    batches_[i].z = batches_[i].parent + list_length;
    batches_[i].norm = &norms_[i * list_length];
  }
  void* start = centres_.get();
  std::size_t room = centres_needed(levels) * sizeof(std::uint16_t);
  auto* next =
      static_cast<std::uint16_t*>(std::align(centre_group * sizeof(std::uint16_t), 1, start, room));
  for (std::size_t k = 0; k <= levels; ++k) {
    BallBatch& batch = choosing(k);
    batch.level = k;
    batch.stride = centre_stride(k);
    batch.step = steps_[k] = next;
    batch.rows = next + batch.stride;
    std::fill_n(next, 2 * batch.stride, 0);
    next = batch.rows + ball_capacity * batch.stride;
  }
}

double BallWalker::bytes(std::size_t levels) {
  return static_cast<double>(2 * centres_needed(levels) + 12 * (levels + 2) * list_length);
}

void BallWalker::load(const BallTree& tree, std::span<const double> bounds) {
  const std::size_t levels = tree.levels();
  for (std::size_t k = 0; k < levels; ++k) {
    choosing(k).length =
        static_cast<float>(std::min(tree.lengths[k], 1e30) / centre_steps / centre_steps);
    choosing(k).bound = static_cast<float>(std::min(bounds[k], 1e30));
    for (std::size_t j = 0; j < k; ++j) steps_[k][j] = fixed_point(tree.mu[k * levels + j]);
    choosing(levels).rows[k] = tree.centres.empty() ? 0 : fixed_point(tree.centres[k]);
  }
  BallBatch& root = choosing(levels - 1);
  root.count = 1;
  root.opened = 0;
  root.parent[0] = root.parent[1] = root.z[0] = 0;
  std::fill_n(root.norm, node_group, HUGE_VALF);
  root.norm[0] = 0;
}

bool BallWalker::emit(std::size_t levels, const BallSink& sink) {
  const BallBatch& leaves = batches_[0];
  for (std::size_t i = 0; i < leaves.count; ++i) {
    if (std::isinf(leaves.norm[i])) continue;
    std::size_t index = i;
    for (std::size_t k = 0; k < levels; ++k) {
      z_[k] = batches_[k].choice(index);
      index = static_cast<std::size_t>(batches_[k].parent[index]) / choosing(k).stride;
    }
    if (!sink({z_.data(), levels}, leaves.norm[i])) return false;
  }
  return true;
}

double BallWalker::walk(const BallTree& tree, std::span<const double> bounds, double node_limit,
                        const BallSink& sink) {
  const std::size_t levels = tree.levels();
  if (levels == 0) return 0;
  load(tree, bounds);
  std::size_t unmirrored = tree.centres.empty() ? levels : 0;
  double nodes = 0;
  double next_poll = -1;
  for (std::size_t k = levels - 1; k < levels && nodes <= node_limit;) {
    BallBatch& batch = choosing(k);
    if (batch.opened == batch.count) {
      ++k;
      continue;
    }
    BallBatch& below = batches_[k];
    expand_ball_batch(choosing(k + 1), batch, below);
    if (k < unmirrored) drop_mirror_images(below, (unmirrored = k) == 0);
    nodes += static_cast<double>(below.count);
    if (nodes > next_poll) {
      poll_();
      next_poll = nodes + nodes_between_polls;
    }
    if (k > 0) {
      --k;
    } else if (!emit(levels, sink)) {
      break;
    }
  }
  return nodes;
}

}  // namespace exact01::lattice
