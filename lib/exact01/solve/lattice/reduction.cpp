#include "exact01/solve/lattice/reduction.hpp"

#include <fplll/bkz.h>

#include <algorithm>
#include <memory>
#include <random>
#include <utility>
#include <vector>

#include "exact01/runtime/poller.hpp"

// fplll's ready-made drivers cannot be interrupted, may abort, and share a random generator and a
// thread pool across the process. Its building blocks do none of this, so they are used instead.

namespace exact01::lattice {
namespace {

using Word = fplll::Z_NR<long>;
using Double = fplll::FP_NR<double>;
using BigWord = fplll::Z_NR<mpz_t>;

constexpr double lovasz_factor = 0.99;
/// A lax pass does most of the work in far fewer swaps, but needs more precision for each vector.
constexpr double lax_lovasz_factor = 0.75;
constexpr std::size_t largest_lax_rank = 80;
constexpr double size_factor = 0.51;
/// Leaves room for the growth of entries during a reduction.
constexpr std::size_t word_bits = 48;
/// Beside wider entries, the products of small ones underflow.
constexpr std::size_t double_range_bits = 480;
/// From this block size on, the search for short vectors is pruned.
constexpr int pruned_block = 22;

/// Rounding errors have sent a reduction round in circles.
struct Circling {};

/// Many times what a reduction of `rows` needs.
double move_limit(const Basis& rows) {
  return 1000 + 4 * static_cast<double>(rows.size() * rows.size() * (widest_entry(rows) + 8));
}

/// fplll moves a row in every round of its loops, which is our chance to poll.
template <class Entry, class Real>
class WatchedGso : public fplll::MatGSO<Entry, Real> {
 public:
  WatchedGso(fplll::Matrix<Entry>& matrix, fplll::Matrix<Entry>& none, int flags, double most_moves,
             const Budget& budget)
      : fplll::MatGSO<Entry, Real>(matrix, none, none, flags),
        most_moves_(most_moves),
        poller_(budget) {}

  void move_row(int from, int to) override {
    constexpr std::size_t words_per_move = 512;
    poller_.spend(words_per_move);
    ++moves_;
    if (moves() > most_moves_) throw Circling{};
    fplll::MatGSO<Entry, Real>::move_row(from, to);
  }
  [[nodiscard]] double moves() const { return static_cast<double>(moves_); }

 private:
  double most_moves_;
  Poller poller_;
  std::uint64_t moves_ = 0;
};

void store_entry(Word& to, const Integer& from) {
  to.get_data() = mpz_get_si(raw(from));
}
void store_entry(BigWord& to, const Integer& from) {
  mpz_set(to.get_data(), raw(from));
}

template <class Entry>
fplll::Matrix<Entry> to_matrix(const Basis& rows) {
  fplll::Matrix<Entry> matrix(static_cast<int>(rows.size()), static_cast<int>(rows[0].size()));
  for (std::size_t k = 0; k < rows.size(); ++k) {
    for (std::size_t j = 0; j < rows[k].size(); ++j) {
      store_entry(matrix(static_cast<int>(k), static_cast<int>(j)), rows[k][j]);
    }
  }
  return matrix;
}

template <class Entry>
void read_matrix(const fplll::Matrix<Entry>& matrix, Basis& rows) {
  for (std::size_t k = 0; k < rows.size(); ++k) {
    for (std::size_t j = 0; j < rows[k].size(); ++j) {
      rows[k][j] = matrix(static_cast<int>(k), static_cast<int>(j)).get_data();
    }
  }
}

Basis stretched(Basis basis, const Vector& weights) {
  for (Vector& vector : basis) {
    for (std::size_t j = 0; j < vector.size(); ++j) vector[j] *= weights[j];
  }
  return basis;
}

Basis unstretched(Basis basis, const Vector& weights) {
  for (Vector& vector : basis) {
    for (std::size_t j = 0; j < vector.size(); ++j) vector[j] /= weights[j];
  }
  return basis;
}

/// False, with `rows` untouched, if `Real` is too coarse.
template <class Entry, class Real>
bool try_lll(Basis& rows, int flags, const Budget& budget, double factor = lovasz_factor) {
  fplll::Matrix<Entry> matrix = to_matrix<Entry>(rows);
  fplll::Matrix<Entry> none;
  WatchedGso<Entry, Real> gso(matrix, none, flags, move_limit(rows), budget);
  fplll::LLLReduction<Entry, Real> lll(gso, factor, size_factor, fplll::LLL_DEFAULT);
  try {
    if (!lll.lll()) return false;
  } catch (const Circling&) {
    return false;
  }
  read_matrix(matrix, rows);
  return true;
}

/// MPFR keeps its default precision for each thread.
class ScopedPrecision {
 public:
  explicit ScopedPrecision(std::size_t bits) { mpfr_set_default_prec(static_cast<long>(bits)); }
  ~ScopedPrecision() { mpfr_set_default_prec(before_); }
  ScopedPrecision(const ScopedPrecision&) = delete;
  ScopedPrecision& operator=(const ScopedPrecision&) = delete;

 private:
  mpfr_prec_t before_ = mpfr_get_default_prec();
};

void reduce_rows(Basis& rows, const Budget& budget) {
  const bool small = widest_entry(rows) <= word_bits;
  const auto in_doubles = [&](double factor) {
    return small ? try_lll<Word, Double>(rows, fplll::GSO_DEFAULT, budget, factor)
                 : try_lll<BigWord, Double>(rows, fplll::GSO_ROW_EXPO, budget, factor);
  };
  if (widest_entry(rows) <= double_range_bits) {
    if (rows.size() <= largest_lax_rank) in_doubles(lax_lovasz_factor);
    if (in_doubles(lovasz_factor)) return;
  }
  // Not long double, which fplll converts through a global. With exact inner products, 1.6 bits
  // for each vector provably suffice, and a third of that usually does.
  for (const std::size_t bits : {rows.size() / 2 + 64, 2 * rows.size() + 64}) {
    const ScopedPrecision precision(bits);
    if (try_lll<BigWord, fplll::FP_NR<mpfr_t>>(rows, fplll::GSO_INT_GRAM, budget)) return;
  }
}

/// Adds to each vector a few of the later ones, after a shuffle.
void disturb(Basis& rows, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  for (std::size_t k = rows.size(); k > 1; --k) std::swap(rows[k - 1], rows[random() % k]);
  for (std::size_t k = 0; k + 1 < rows.size(); ++k) {
    const std::size_t later = k + 1 + random() % (rows.size() - k - 1);
    add_multiple(rows[k], random() % 2 == 0 ? 1 : -1, rows[later]);
  }
}

class BlockReducer {
 public:
  BlockReducer(const Basis& rows, int block, const Budget& budget)
      : budget_(budget),
        rank_(static_cast<int>(rows.size())),
        block_(block),
        matrix_(to_matrix<Word>(rows)),
        gso_(matrix_, none_, fplll::GSO_DEFAULT, move_limit(rows), budget),
        lll_(gso_, lovasz_factor, size_factor, fplll::LLL_DEFAULT),
        parameters_(block, strategies_),
        bkz_(gso_, lll_, parameters_),
        search_(std::make_unique<Search>(gso_, shortest_)) {}

  /// False if doubles are too coarse.
  bool run(unsigned tours) {
    try {
      bool sound = lll_.lll();
      for (unsigned tour = 0; sound && tour < tours; ++tour) sound = dual_tour();
      return sound;
    } catch (const Circling&) {
      return false;
    }
  }

  void read(Basis& rows) const { read_matrix(matrix_, rows); }

  [[nodiscard]] double nodes_in_block() const { return nodes_ / std::max(1.0, blocks_); }

  [[nodiscard]] double seconds() const {
    const double area = static_cast<double>(rank_) * rank_;
    return 4e-8 * nodes_ + area * (4e-9 * gso_.moves() + 1.5e-8 * blocks_);
  }

 private:
  using Search = fplll::EnumerationDyn<Word, Double>;

  static std::vector<double> pruning(int size) {
    std::vector<double> bounds(static_cast<std::size_t>(size), 1.0);
    if (size < pruned_block) return bounds;
    for (std::size_t i = 0; i < bounds.size(); ++i) {
      bounds[i] = std::min(1.0, 1.1 - static_cast<double>(i) / size);
    }
    return bounds;
  }

  /// Makes each g_k in turn, from the top level down, as long as its block allows.
  bool dual_tour() {
    for (int end = rank_; end > 1; --end) {
      budget_.poll();
      const int begin = std::max(0, end - block_);
      if (lengthen_last(begin, end) && !lll_.lll(0, begin, end)) return false;
    }
    return lll_.lll();
  }

  /// Returns whether it changed the basis.
  bool lengthen_last(int begin, int end) {
    Double length;
    gso_.get_r(length, end - 1, end - 1);
    if (!(length.get_d() > 0)) return false;
    Double bound = lovasz_factor / length.get_d();
    shortest_.solutions.clear();
    search_->enumerate(begin, end, bound, 0, {}, {}, pruning(end - begin), true);
    nodes_ += static_cast<double>(search_->get_nodes());
    ++blocks_;
    if (shortest_.empty()) return false;
    bkz_.svp_postprocessing(begin, end - begin, shortest_.begin()->second, true);
    return true;
  }

  const Budget& budget_;
  int rank_;
  int block_;
  fplll::Matrix<Word> matrix_;
  fplll::Matrix<Word> none_;
  WatchedGso<Word, Double> gso_;
  fplll::LLLReduction<Word, Double> lll_;
  std::vector<fplll::Strategy> strategies_;
  fplll::BKZParam parameters_;
  fplll::BKZReduction<Word, Double> bkz_;
  fplll::FastEvaluator<Double> shortest_;
  std::unique_ptr<Search> search_;
  double nodes_ = 0;
  double blocks_ = 0;
};

}  // namespace

Basis suggest_lll(const Basis& basis, const Vector& weights, const Budget& budget) {
  if (basis.size() < 2) return basis;
  Basis rows = stretched(basis, weights);
  reduce_rows(rows, budget);
  return unstretched(std::move(rows), weights);
}

Suggestion suggest_bkz(const Basis& basis, const Vector& weights, const BlockPlan& plan,
                       const Budget& budget) {
  const auto open_end = basis.begin() + static_cast<std::ptrdiff_t>(plan.levels);
  Basis rows = stretched({basis.begin(), open_end}, weights);
  if (rows.size() < 2 || widest_entry(rows) > word_bits) return {basis};
  if (plan.shuffle != 0) disturb(rows, plan.shuffle);
  BlockReducer reducer(rows, static_cast<int>(plan.block), budget);
  if (!reducer.run(plan.tours)) return {basis, reducer.seconds()};
  reducer.read(rows);
  rows = unstretched(std::move(rows), weights);
  rows.insert(rows.end(), open_end, basis.end());
  return {std::move(rows), reducer.seconds(), reducer.nodes_in_block()};
}

}  // namespace exact01::lattice
