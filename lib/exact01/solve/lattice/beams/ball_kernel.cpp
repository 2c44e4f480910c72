#include "exact01/solve/lattice/beams/ball_kernel.hpp"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "exact01/solve/lattice/beams/ball_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace exact01::lattice::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

struct BallExpansion {
  using Tag = hn::CappedTag<float, node_group>;
  using WholeTag = hn::Rebind<std::int32_t, Tag>;
  using RowTag = hn::CappedTag<std::uint16_t, centre_group>;
  using Lanes = hn::Vec<Tag>;
  using Wholes = hn::Vec<WholeTag>;
  static constexpr Tag d{};
  static constexpr WholeTag di{};
  static constexpr RowTag dr{};

  static HWY_INLINE hn::Vec<RowTag> spread(std::int32_t z) {
#if HWY_TARGET == HWY_SCALAR
    return hn::Set(dr, static_cast<std::uint16_t>(z));
#else
    return hn::BitCast(dr, hn::Set(di, z));
#endif
  }

  /// Writes the rows of the nodes up to `end`, and notes their centres on this level. `Groups` is
  /// the length of a row, or 0 if that is left to run time.
  template <std::size_t Groups>
  static HWY_INLINE void write_rows(const BallBatch& above, const BallBatch& batch, std::size_t end,
                                    std::int32_t* centres) {
    const std::size_t width = Groups == 0 ? batch.stride : Groups * centre_group;
    // A copy that no store to a row can change stays in registers.
    HWY_ALIGN std::uint16_t copy[std::max<std::size_t>(Groups, 1) * centre_group];
    for (std::size_t j = 0; j < Groups * centre_group; j += hn::Lanes(dr)) {
      hn::Store(hn::Load(dr, above.step + j), dr, copy + j);
    }
    const std::uint16_t* step = Groups == 0 ? above.step : copy;
    std::uint16_t* row = batch.rows + batch.opened * width;
    for (std::size_t i = batch.opened; i < end; i += 2) {
      for (std::size_t node = i; node < i + 2; ++node, row += width) {
        const std::uint16_t* parent = above.rows + batch.parent[node];
        *centres++ = parent[batch.level];
        const auto z = spread(batch.z[node]);
        for (std::size_t j = 0; j < width; j += hn::Lanes(dr)) {
          const auto moved = hn::Add(hn::Load(dr, parent + j), hn::Mul(z, hn::Load(dr, step + j)));
          hn::Store(moved, dr, row + j);
        }
      }
    }
  }

  /// For the group of nodes from `first`, the children that are `away` from the nearest one, on
  /// the side of the second nearest. Returns whether there were any.
  template <bool Likely>
  static HWY_INLINE bool add_children(const BallBatch& batch, std::size_t first,
                                      const std::int32_t* centres, Wholes lane_rows, int away,
                                      BallBatch& below) {
    const std::size_t before = below.count;
    for (std::size_t lane = 0; lane < node_group; lane += hn::Lanes(d)) {
      const Wholes centre = hn::Load(di, centres + lane);
      const Wholes nearest =
          hn::ShiftRight<centre_bits>(hn::Sub(hn::Set(di, centre_steps / 2), centre));
      const Wholes offset = hn::Add(hn::ShiftLeft<centre_bits>(nearest), centre);
      const Lanes y = hn::ConvertTo(d, hn::Sub(hn::Abs(offset), hn::Set(di, away * centre_steps)));
      const Lanes norm = hn::Add(hn::LoadU(d, batch.norm + first + lane),
                                 hn::Mul(hn::Mul(y, y), hn::Set(d, batch.length)));
      const auto keep = hn::Le(norm, hn::Set(d, batch.bound));
      if (!Likely && hn::AllFalse(d, keep)) continue;

      const Wholes z = hn::Add(nearest, hn::IfThenElse(hn::Lt(offset, hn::Zero(di)),
                                                       hn::Set(di, away), hn::Set(di, -away)));
      const Wholes halves = hn::Or(hn::ShiftLeft<16>(z), hn::And(z, hn::Set(di, 0xffff)));
      const auto row = static_cast<std::int32_t>((first + lane) * batch.stride);
      const auto kept = hn::RebindMask(di, keep);
      hn::StoreU(hn::Compress(hn::Add(lane_rows, hn::Set(di, row)), kept), di,
                 below.parent + below.count);
      hn::StoreU(hn::Compress(halves, kept), di, below.z + below.count);
      hn::StoreU(hn::Compress(norm, keep), d, below.norm + below.count);
      below.count += hn::CountTrue(d, keep);
    }
    return below.count > before;
  }

  static HWY_INLINE void open_tile(const BallBatch& above, BallBatch& batch, Wholes lane_rows,
                                   std::int32_t* centres, BallBatch& below) {
    const std::size_t end = std::min(batch.count, batch.opened + ball_tile);
    switch (batch.stride / centre_group) {
      case 1:
        write_rows<1>(above, batch, end, centres);
        break;
      case 2:
        write_rows<2>(above, batch, end, centres);
        break;
      case 3:
        write_rows<3>(above, batch, end, centres);
        break;
      default:
        write_rows<0>(above, batch, end, centres);
    }
    const Wholes mu = hn::Set(di, above.step[batch.level]);
    for (std::size_t i = 0; batch.opened + i < end; i += hn::Lanes(d)) {
      const Wholes move = hn::Mul(hn::LoadU(di, batch.z + batch.opened + i), mu);
      const Wholes centre = hn::ShiftLeft<16>(hn::Add(hn::Load(di, centres + i), move));
      hn::Store(hn::ShiftRight<16>(centre), di, centres + i);
    }
    // Group by group, so that the order does not depend on the number of lanes.
    for (std::size_t i = batch.opened; i < end; i += node_group, centres += node_group) {
      add_children<true>(batch, i, centres, lane_rows, 0, below);
      add_children<true>(batch, i, centres, lane_rows, 1, below);
      for (int away = -1; away > -static_cast<int>(most_children / 2); --away) {
        if (!add_children<false>(batch, i, centres, lane_rows, away, below)) break;
        add_children<true>(batch, i, centres, lane_rows, 1 - away, below);
      }
    }
    batch.opened = end;
  }

  static HWY_INLINE void run(const BallBatch& above, BallBatch& batch, BallBatch& below) {
    HWY_ALIGN static constexpr std::int32_t lanes[node_group] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                                 8, 9, 10, 11, 12, 13, 14, 15};
    const Wholes lane_rows =
        hn::Mul(hn::Load(di, lanes), hn::Set(di, static_cast<std::int32_t>(batch.stride)));
    HWY_ALIGN std::int32_t centres[ball_tile];
    for (std::size_t i = 0; i < ball_tile; i += hn::Lanes(d))
      hn::Store(hn::Zero(di), di, centres + i);
    while (below.count < ball_batch && batch.opened < batch.count) {
      open_tile(above, batch, lane_rows, centres, below);
    }
    for (std::size_t i = 0; i < node_group; i += hn::Lanes(d)) {
      hn::StoreU(hn::Set(d, HUGE_VALF), d, below.norm + below.count + i);
    }
    // Rows are written in pairs.
    below.parent[below.count] = 0;
  }
};

void expand_ball(const BallBatch& above, BallBatch& batch, BallBatch& below) {
  // Copies, which the compiler knows that no store to an array can change.
  const BallBatch top = above;
  BallBatch middle = batch;
  BallBatch bottom = below;
  bottom.count = 0;
  BallExpansion::run(top, middle, bottom);
  batch.opened = middle.opened;
  below.count = bottom.count;
  below.opened = 0;
}

}  // namespace exact01::lattice::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace exact01::lattice {

HWY_EXPORT(expand_ball);

void expand_ball_batch(const BallBatch& above, BallBatch& batch, BallBatch& below) {
  HWY_DYNAMIC_DISPATCH(expand_ball)(above, batch, below);
}

}  // namespace exact01::lattice
#endif
