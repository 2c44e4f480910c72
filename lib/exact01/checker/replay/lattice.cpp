#include "exact01/checker/replay/lattice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <optional>
#include <utility>

#include "exact01/checker/rejection.hpp"
#include "exact01/checker/replay/exact_walk.hpp"
#include "exact01/checker/replay/integer_matrix.hpp"
#include "exact01/checker/replay/line_counter.hpp"
#include "exact01/checker/replay/orthogonalisation.hpp"
#include "exact01/runtime/parallel.hpp"

namespace exact01::checker {
namespace {

void require_lattice(bool holds, const char* otherwise) {
  if (!holds) throw Rejection(Reason::lattice, otherwise);
}

void check_description(const Equations& equations, const Vector& x0, const Matrix& basis,
                       Poller& poller) {
  const std::size_t n = equations.columns.size();
  const auto solves = [&](const Vector& x, const Vector& sides) {
    require_lattice(x.size() == n, "a vector does not have one entry for each listed variable");
    for (const Integer& entry : x) poller.watch(entry);
    for (std::size_t i = 0; i < sides.size(); ++i) {
      if (dot(equations.rows[i], x, poller) != sides[i]) return false;
    }
    return true;
  };
  require_lattice(solves(x0, equations.sides), "x0 does not satisfy the equality rows");
  const Vector zeros(equations.rows.size());
  for (const Vector& b : basis) {
    require_lattice(solves(b, zeros), "a basis vector is not in the kernel of the equality rows");
  }
  if (const std::size_t dimension = n - rank_of(equations.rows, poller);
      basis.size() != dimension) {
    throw Rejection(
        Reason::lattice,
        fmt::format("the kernel has dimension {}, but the basis has {}", dimension, basis.size()));
  }
  require_lattice(is_saturated_basis(basis, poller), "the basis misses some integer solutions");
}

/// A unit vector in the basis belongs to a variable in no row. Without both, what is left of the
/// other vectors is a basis for the other variables.
void drop_unit_vectors(Equations& equations, Vector& x0, Matrix& basis, Poller& poller) {
  std::vector<bool> idle(x0.size());
  std::vector<bool> unit(basis.size());
  const auto occurs = [](const Integer& entry) { return !entry.is_zero(); };
  for (std::size_t i = 0; i < basis.size(); ++i) {
    const Vector& b = basis[i];
    unit[i] = std::count_if(b.begin(), b.end(), occurs) == 1;
    if (!unit[i]) continue;
    idle[static_cast<std::size_t>(std::find_if(b.begin(), b.end(), occurs) - b.begin())] = true;
  }
  equations.set_aside(idle, poller);
  drop_marked(x0, idle);
  drop_marked(basis, unit);
  for (Vector& b : basis) drop_marked(b, idle);
}

class LatticeSearch {
 public:
  LatticeSearch(const Equations& equations, const Matrix& basis, const Orthogonalisation& exact,
                std::optional<RoundedLattice> rounded, const Budget& budget)
      : equations_(equations),
        basis_(basis),
        exact_(exact),
        rounded_(std::move(rounded)),
        budget_(budget) {}

  Integer count(Shard shard) {
    if (exact_.levels < 2) {
      LineCounter line = first_line();
      if (shard.owns(0)) line.settle();
      return line.count();
    }
    const Units units = choose_units(shard.of);
    const unsigned threads = units.count < units_worth_a_thread ? 1 : budget_.threads();
    Vector counts(threads);
    run_on_threads(threads, [&](unsigned thread) {
      try {
        counts[thread] = work(units, shard);
      } catch (...) {
        abandoned_ = true;
        throw;
      }
    });
    Integer total;
    for (const Integer& count : counts) total += count;
    return total;
  }

 private:
  static constexpr std::size_t units_worth_a_thread = 256;

  /// The units are the surviving nodes of one level, in the order of the walk.
  struct Units {
    std::size_t level = 1;
    std::size_t count = 0;
    bool all_counted = true;
  };

  [[nodiscard]] LineCounter first_line() const {
    return {equations_, basis_, exact_.origin, budget_};
  }

  void walk_tree(const Gate& gate, LineCounter& line) const {
    const auto settle = [&](const auto& z) {
      for (std::size_t level = 1; level < z.size(); ++level) line.move(level, Integer(z[level]));
      line.settle();
    };
    rounded_ ? walk_rounded(*rounded_, gate, settle, budget_)
             : walk_exact(exact_, gate, settle, budget_);
  }

  /// Goes down until a level has enough nodes. Nothing here depends on the machine or the limits.
  [[nodiscard]] Units choose_units(std::size_t shards) const {
    constexpr std::size_t units_per_shard = 2048;
    constexpr std::size_t most_shards_served = 1024;
    const std::size_t wanted = units_per_shard * std::min(shards, most_shards_served);
    LineCounter unused = first_line();
    Units widest;
    for (std::size_t depth = 1;; depth += depth / 3 + 1) {
      Units units{exact_.levels - std::min(depth, exact_.levels - 1)};
      const auto count_node = [&] {
        units.all_counted = ++units.count < 16 * wanted;
        return units.all_counted ? Passage::skip : Passage::stop;
      };
      walk_tree({units.level, count_node}, unused);
      if (units.count >= widest.count) widest = units;
      if (units.count >= wanted || units.count == 0 || units.level == 1) return widest;
    }
  }

  /// Every thread walks the top of the tree, and enters the units that it draws.
  Integer work(const Units& units, Shard shard) {
    std::size_t reached = 0;
    std::optional<std::size_t> drawn;
    const auto ask = [&] {
      if (abandoned_) return Passage::stop;
      if (!drawn) drawn = shard.index - 1 + turns_++ * shard.of;
      if (reached++ != *drawn) return Passage::skip;
      drawn.reset();
      Progress progress{"verify lattice"};
      if (units.all_counted) {
        progress.fraction = static_cast<double>(reached) / static_cast<double>(units.count);
      }
      budget_.report(progress);
      return Passage::enter;
    };
    LineCounter line = first_line();
    walk_tree({units.level, ask}, line);
    return line.count();
  }

  const Equations& equations_;
  const Matrix& basis_;
  const Orthogonalisation& exact_;
  std::optional<RoundedLattice> rounded_;
  const Budget& budget_;
  std::atomic<std::size_t> turns_ = 0;
  std::atomic<bool> abandoned_ = false;
};

}  // namespace

Integer replay_lattice(Equations equations, Vector x0, const Matrix& given_basis, Shard shard,
                       const Budget& budget, WalkArithmetic arithmetic) {
  Poller poller(budget);
  if (x0.empty() && given_basis.empty()) {
    if (!has_integer_solution(equations.rows, equations.sides, poller)) return 0;
    require_lattice(equations.columns.empty(), "the equality rows do have an integer solution");
  }
  check_description(equations, x0, given_basis, poller);
  Matrix basis = polled_copy(given_basis, poller);
  drop_unit_vectors(equations, x0, basis, poller);

  const Orthogonalisation exact(equations.columns, std::move(x0), basis, poller);
  if (!exact.passes(exact.residual, exact.levels, poller)) return 0;
  std::optional<RoundedLattice> rounded;
  if (arithmetic == WalkArithmetic::doubles_where_proved) rounded = exact.rounded(poller);
  return LatticeSearch(equations, basis, exact, std::move(rounded), budget).count(shard) *
         equations.multiplicity;
}

}  // namespace exact01::checker
