#include "exact01/solve/lattice/walker.hpp"

#include <hwy/aligned_allocator.h>

#include <algorithm>
#include <cmath>
#include <new>
#include <utility>

#include "exact01/runtime/poller.hpp"
#include "exact01/solve/lattice/batch_kernel.hpp"

namespace exact01::lattice {
namespace {

constexpr std::size_t largest_batch = 80;
constexpr std::size_t entries_in_all_batches = std::size_t{1} << 22;

std::size_t row_stride(std::size_t columns, std::size_t levels) {
  // An odd number of cache lines spreads the rows over the cache's sets.
  return (padded(columns) + padded(levels)) | lane_group;
}

std::size_t batch_nodes(std::size_t columns, std::size_t levels) {
  const std::size_t affordable =
      entries_in_all_batches / row_stride(columns, levels) / (levels + 1);
  return std::clamp(affordable, lane_group, largest_batch);
}

/// The arrays behind a Batch. Lanes past the end of one hold zeros or earlier entries, so the
/// offsets in them are always safe to follow.
template <class Real>
class BatchMemory {
 public:
  explicit BatchMemory(Batch<Real>& batch)
      : capacity_(padded(batch.enough) + ray_capacity),
        offsets_(capacity_ + ray_capacity),
        numbers_(4 * capacity_ + 3 * ray_capacity),
        rows_(hwy::AllocateAligned<Real>((capacity_ + 1) * batch.stride)) {
    if (!rows_) throw std::bad_alloc();
    std::fill_n(rows_.get(), 2 * batch.stride, Real{0});
    batch.step = step();
    batch.rows = step() + batch.stride;
    batch.parent = offsets_.data();
    batch.ray_row = batch.parent + capacity_;
    batch.z = numbers_.data();
    batch.y = batch.z + capacity_;
    batch.norm = batch.y + capacity_;
    batch.sum = batch.norm + capacity_;
    batch.ray_z = batch.sum + capacity_;
    batch.ray_centre = batch.ray_z + ray_capacity;
    batch.ray_norm = batch.ray_centre + ray_capacity;
  }

  Real* step() { return rows_.get(); }

 private:
  std::size_t capacity_;
  std::vector<typename Batch<Real>::Offset> offsets_;
  std::vector<Real> numbers_;
  hwy::AlignedFreeUniquePtr<Real[]> rows_;
};

/// Depth first over batches of nodes. Batch k holds nodes on level k + 1, which choose z_k.
template <class Real>
class BatchWalker : public Walker {
 public:
  BatchWalker(const RoundedFrame& frame, const std::vector<double>& margins, const Beam* beam)
      : frame_(frame), batches_(frame.levels.size() + 1) {
    const std::size_t columns = frame.root.size();
    memory_.reserve(batches_.size());
    for (std::size_t k = 0; k < batches_.size(); ++k) {
      Batch<Real>& batch = batches_[k];
      batch.level = k;
      batch.width = padded(columns);
      batch.stride = row_stride(columns, frame.levels.size());
      batch.enough = batch_nodes(columns, frame.levels.size());
      memory_.emplace_back(batch);
      if (k > 0 && k < frame.levels.size()) set_constants(k, margins[k], beam);
    }
    node_.z.resize(frame.levels.size());
  }

  bool walk(const Walk& walk, const NodeSink& sink, const Budget& budget) override {
    nodes_ = 0;
    const std::size_t at_once = batches_[0].enough;
    for (std::size_t done = 0; done < walk.starts.size(); done += at_once) {
      Walk part = walk;
      part.starts = walk.starts.subspan(done, std::min(at_once, walk.starts.size() - done));
      if (!walk_batch(part, sink, budget)) return false;
    }
    return true;
  }

 private:
  static Real narrow(double value) { return static_cast<Real>(value); }

  void set_constants(std::size_t k, double margin, const Beam* beam) {
    const RoundedLevel& level = frame_.levels[k];
    Batch<Real>& batch = batches_[k];
    Real* step = memory_[k].step();
    std::transform(level.direction.begin(), level.direction.end(), step, narrow);
    std::transform(level.mu.begin(), level.mu.end(), step + batch.width, narrow);
    batch.length = narrow(level.length);
    batch.margin = narrow(margin);
    batch.norm_cap = static_cast<Real>(frame_.root.size()) + batch.margin;
    batch.score_slope = narrow(score_slope);
    batch.score_cap = narrow(beam != nullptr ? beam->scores[k] : HUGE_VAL);
    if (beam != nullptr) batch.norm_cap = std::min(batch.norm_cap, narrow(beam->norms[k]));
  }

  /// Writes the row of the node `z` on level `from`, by the kernel's operations. Returns its norm.
  Real replay(const Vector& z, std::size_t from, Real* row) const {
    const std::size_t width = batches_[0].width;
    std::fill_n(row, batches_[0].stride, Real{0});
    std::transform(frame_.root.begin(), frame_.root.end(), row, narrow);
    for (std::size_t k = 0; k < z.size(); ++k) row[width + k] = narrow(frame_.levels[k].centre);
    Real norm = narrow(frame_.root_norm);
    for (std::size_t k = z.size(); k-- > from;) {
      const Batch<Real>& batch = batches_[k];
      const Real whole = narrow(mpz_get_d(raw(z[k])));
      const Real y = whole + row[width + k];
      norm += y * y * batch.length;
      for (std::size_t j = 0; j < width; ++j) row[j] += y * batch.step[j];
      for (std::size_t j = width; j < width + k; ++j) row[j] += whole * batch.step[j];
    }
    return norm;
  }

  /// Each start becomes a parent in the batch above, with one child a step of zero away.
  void load(const Walk& walk) {
    Batch<Real>& first = emptied(walk.from - 1);
    for (const Vector& start : walk.starts) {
      const std::size_t i = first.count++;
      first.parent[i] = static_cast<typename Batch<Real>::Offset>(i * first.stride);
      first.z[i] = first.y[i] = 0;
      first.norm[i] = replay(start, walk.from, batches_[walk.from].rows + first.parent[i]);
    }
  }

  Batch<Real>& emptied(std::size_t k) {
    Batch<Real>& batch = batches_[k];
    batch.count = batch.opened = batch.rays = 0;
    return batch;
  }

  bool walk_batch(const Walk& walk, const NodeSink& sink, const Budget& budget) {
    if (walk.from == walk.to) {
      return std::all_of(walk.starts.begin(), walk.starts.end(),
                         [&](const Vector& start) { return sink({start}); });
    }
    load(walk);
    budget.poll();
    Poller poller(budget);
    for (std::size_t k = walk.from - 1; k < walk.from;) {
      if (batches_[k].exhausted()) {
        ++k;
        continue;
      }
      if (nodes_ > walk.node_limit) return false;
      Batch<Real>& below = emptied(k - 1);
      expand_batch(batches_[k + 1], batches_[k], below);
      nodes_ += below.count;
      poller.spend(below.count);
      if (k > walk.to) {
        --k;
      } else if (!emit(walk, sink)) {
        return false;
      }
    }
    return true;
  }

  bool emit(const Walk& walk, const NodeSink& sink) {
    const Batch<Real>& last = batches_[walk.to - 1];
    for (std::size_t i = 0; i < last.count; ++i) {
      std::size_t index = i;
      for (std::size_t k = walk.to; k < walk.from; ++k) {
        const Batch<Real>& batch = batches_[k - 1];
        mpz_set_d(raw(node_.z[k]), batch.z[index]);
        index = static_cast<std::size_t>(batch.parent[index]) / batch.stride;
      }
      for (std::size_t k = walk.from; k < node_.z.size(); ++k) node_.z[k] = walk.starts[index][k];
      node_.norm = last.norm[i];
      node_.sum = last.sum[i];
      if (!sink(node_)) return false;
    }
    return true;
  }

  const RoundedFrame& frame_;
  std::vector<Batch<Real>> batches_;
  std::vector<BatchMemory<Real>> memory_;
  Node node_;
};

}  // namespace

Tree::Tree(Frame exact)
    : frame(std::move(exact)), rounded(frame), precision(sufficient_precision(rounded)) {}

std::unique_ptr<Walker> make_walker(const Tree& tree, const Budget& budget, const Beam* beam) {
  const auto margins = error_margins(tree.rounded, tree.precision);
  if (!margins) return make_exact_walker(tree.frame);
  budget.require_memory(walker_bytes(tree.rounded.root.size(), tree.frame.levels));
  if (tree.precision == Precision::single) {
    return std::make_unique<BatchWalker<float>>(tree.rounded, *margins, beam);
  }
  return std::make_unique<BatchWalker<double>>(tree.rounded, *margins, beam);
}

double walker_bytes(std::size_t columns, std::size_t levels) {
  const std::size_t rows = (batch_nodes(columns, levels) + ray_capacity) * (levels + 1);
  return static_cast<double>(rows * row_stride(columns, levels) * sizeof(double));
}

}  // namespace exact01::lattice
