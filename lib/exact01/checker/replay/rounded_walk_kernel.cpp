#include <array>
#include <cfloat>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>

#include "exact01/checker/replay/rounded_walk.hpp"
#include "exact01/runtime/poller.hpp"

#ifdef __FAST_MATH__
#error "The rounding margin assumes IEEE arithmetic: do not build with -ffast-math."
#endif

namespace exact01::checker {
namespace {

// Shards fit together only if every machine walks the same tree. So all use the same eight lanes
// and the same order of operations, however wide their registers are.
static_assert(std::numeric_limits<double>::is_iec559 && FLT_EVAL_METHOD == 0);
constexpr std::size_t lanes = 8;

struct alignas(lanes * sizeof(double)) Block {
  std::array<double, lanes> values{};
};

using Two = double __attribute__((vector_size(16)));
using Four = double __attribute__((vector_size(32)));
using Eight = double __attribute__((vector_size(64)));

/// Rows of doubles, padded with zeros to whole blocks.
class BlockRows {
 public:
  BlockRows(std::size_t rows, std::size_t length)
      : width_((length + lanes - 1) / lanes), blocks_(rows * width_) {}

  [[nodiscard]] std::size_t width() const { return width_; }
  Block* operator[](std::size_t row) { return &blocks_[row * width_]; }
  double at(std::size_t row, std::size_t k) { return (*this)[row][k / lanes].values[k % lanes]; }
  void assign(std::size_t row, const std::vector<double>& values) {
    for (std::size_t k = 0; k < values.size(); ++k) {
      (*this)[row][k / lanes].values[k % lanes] = values[k];
    }
  }

 private:
  std::size_t width_;
  std::vector<Block> blocks_;
};

/// The two loops of the search, for registers of type `Register`.
template <typename Register>
struct BlockLoops {
  static constexpr std::size_t parts = sizeof(Block) / sizeof(Register);

  /// ‖p‖₂² − ‖p‖₁ for p = w + y·direction.
  static double excess(const Block* w, double y, const Block* direction, std::size_t width) {
    using Bits = decltype(Register() < Register());
    std::array<Register, parts> sums{};
    for (std::size_t k = 0; k < width; ++k) {
      for (std::size_t part = 0; part < parts; ++part) {
        Register p;
        load_moved(w[k], y, direction[k], part, p);
        sums[part] += p * p - reinterpret_cast<Register>(reinterpret_cast<Bits>(p) & INT64_MAX);
      }
    }
    std::array<Two, 4> pairs;
    std::memcpy(pairs.data(), sums.data(), sizeof pairs);
    const Two total = (pairs[0] + pairs[2]) + (pairs[1] + pairs[3]);
    return total[0] + total[1];
  }

  static void add_multiple(const Block* from, double factor, const Block* step, std::size_t width,
                           Block* to) {
    for (std::size_t k = 0; k < width; ++k) {
      for (std::size_t part = 0; part < parts; ++part) {
        Register sum;
        load_moved(from[k], factor, step[k], part, sum);
        std::memcpy(&to[k].values[part * lanes / parts], &sum, sizeof sum);
      }
    }
  }

  /// One part of from + factor·step.
  static void load_moved(const Block& from, double factor, const Block& step, std::size_t part,
                         Register& result) {
    Register move;
    std::memcpy(&result, &from.values[part * lanes / parts], sizeof result);
    std::memcpy(&move, &step.values[part * lanes / parts], sizeof move);
    result += factor * move;
  }
};

template <typename Register>
class RoundedLevels {
 public:
  RoundedLevels(const RoundedLattice& lattice, const SettleLine& settle, const Budget& budget)
      : count_(lattice.centres.size()),
        length_(lattice.residual.size()),
        margin_(lattice.margin),
        settle_(settle),
        poller_(budget),
        directions_(count_, length_),
        w_(count_ + 1, length_),
        mu_(count_ + 1, count_),
        centres_(count_ + 1, count_),
        z_(count_ + 1),
        states_(z_.size()) {
    for (std::size_t i = 0; i < count_; ++i) {
      directions_.assign(i, lattice.directions[i]);
      mu_.assign(i, lattice.mu[i]);
    }
    w_.assign(count_, lattice.residual);
    centres_.assign(count_, lattice.centres);
  }

  void begin(std::size_t i) {
    State& state = states_[i];
    state.centre = centres_.at(i + 1, i) + z_[i + 1] * mu_.at(i + 1, i);
    Loops::add_multiple(centres_[i + 1], z_[i + 1], mu_[i + 1], i / lanes + 1, centres_[i]);
    const double above = std::ceil(-state.centre);
    state.candidate = {above, above - 1};
    state.passes = {passes(i, above), passes(i, above - 1)};
  }

  bool next(std::size_t i) {
    constexpr std::array<double, 2> strides = {1, -1};
    State& state = states_[i];
    if (state.passes[0] + state.passes[1] == 0) return false;
    poller_.spend();
    const std::size_t way = 1 - state.passes[0];
    const double z = z_[i] = state.candidate[way];
    Loops::add_multiple(w_[i + 1], z + state.centre, directions_[i], w_.width(), w_[i]);
    state.candidate[way] = z + strides[way];
    state.passes[way] = passes(i, state.candidate[way]);
    return true;
  }

  void settle() {
    // Past so many points, the exact treatment of the whole line is cheaper.
    constexpr int most_points_tried = 64;
    begin(0);
    for (int tried = 1; next(0); ++tried) {
      if (tried < most_points_tried && is_outside_box()) continue;
      settle_(std::span(z_).first(count_));
      return;
    }
  }

 private:
  using Loops = BlockLoops<Register>;

  /// The next value of z upward and downward from the centre, and 1 if it passes the test.
  struct State {
    double centre = 0;
    std::array<double, 2> candidate{};
    std::array<std::size_t, 2> passes{};
  };

  std::size_t passes(std::size_t i, double z) {
    return Loops::excess(w_[i + 1], z + states_[i].centre, directions_[i], w_.width()) <= margin_
               ? 1
               : 0;
  }

  bool is_outside_box() {
    for (std::size_t k = 0; k < length_; ++k) {
      if (std::abs(w_.at(0, k)) > 1 + margin_) return true;
    }
    return false;
  }

  std::size_t count_;
  std::size_t length_;
  double margin_;
  const SettleLine& settle_;
  Poller poller_;
  BlockRows directions_;
  BlockRows w_;        ///< Row i: w with the levels from i up fixed.
  BlockRows mu_;       ///< The extra row is zero, like the extra z.
  BlockRows centres_;  ///< Row i: the centres with the levels above i fixed.
  std::vector<double> z_;
  std::vector<State> states_;
};

template <typename Register>
void walk_with(const RoundedLattice& lattice, const Gate& gate, const SettleLine& settle,
               const Budget& budget) {
  RoundedLevels<Register> levels(lattice, settle, budget);
  walk(levels, lattice.centres.size(), gate);
}

#ifdef __x86_64__
// The same code for wider registers. It is chosen by hand, since the resolvers that
// target_clones generates run too early for ThreadSanitizer.
[[gnu::target("avx512f"), gnu::flatten]] void walk_avx512(const auto&... arguments) {
  walk_with<Eight>(arguments...);
}

[[gnu::target("avx2"), gnu::flatten]] void walk_avx2(const auto&... arguments) {
  walk_with<Four>(arguments...);
}
#endif

}  // namespace

void walk_rounded(const RoundedLattice& lattice, const Gate& gate, const SettleLine& settle,
                  const Budget& budget, [[maybe_unused]] Registers widest) {
#ifdef __x86_64__
  if (widest == Registers::avx512 && __builtin_cpu_supports("avx512f")) {
    return walk_avx512(lattice, gate, settle, budget);
  }
  if (widest != Registers::plain && __builtin_cpu_supports("avx2")) {
    return walk_avx2(lattice, gate, settle, budget);
  }
#endif
  walk_with<Two>(lattice, gate, settle, budget);
}

}  // namespace exact01::checker
