#include "exact01/solve/lattice/elimination.hpp"

#include <algorithm>
#include <utility>

#include "exact01/runtime/poller.hpp"
#include "exact01/solve/lattice/reduction.hpp"

namespace exact01::lattice {
namespace {

/// The length of entries grows by a factor with each row, so the basis is reduced whenever they
/// have gained this many bits.
constexpr std::size_t tolerated_bits = 12;

/// From this rank on, a little block reduction nearly always pays, and costs less than confirming
/// a basis without it.
constexpr std::size_t smallest_block_rank = 36;
constexpr std::size_t opening_block = 18;

/// A basis vector with its value under the row being eliminated.
struct Valued {
  Integer value;
  Vector vector;
  Integer length;
};

bool smaller_value(const Valued& a, const Valued& b) {
  return mpz_cmpabs(raw(a.value), raw(b.value)) < 0;
}

bool smaller_value_or_shorter(const Valued& a, const Valued& b) {
  return smaller_value(a, b) || (!smaller_value(b, a) && a.length < b.length);
}

/// Euclid's algorithm on all values at once. Leaves in `basis` the vectors of value zero, and
/// returns the one that is not. Each step adds a multiple of one vector to another, so together
/// they still span the lattice.
std::optional<Valued> concentrate(Basis& basis, const Vector& row, const Budget& budget) {
  std::vector<Valued> rising;
  const auto place = [&](Valued entry) {
    if (entry.value.is_zero()) {
      basis.push_back(std::move(entry.vector));
    } else {
      entry.length = absolute_sum(entry.vector);
      const auto at =
          std::lower_bound(rising.begin(), rising.end(), entry, smaller_value_or_shorter);
      rising.insert(at, std::move(entry));
    }
  };
  for (Vector& vector : std::exchange(basis, {})) place({dot(vector, row), std::move(vector)});
  Poller poller(budget);
  while (rising.size() > 1) {
    Valued largest = std::move(rising.back());
    rising.pop_back();
    // The shortest vector of the neighbouring value makes entries grow slowest.
    const Valued& next =
        *std::lower_bound(rising.begin(), rising.end(), rising.back(), smaller_value);
    poller.spend(row.size() * (8 + mpz_size(raw(largest.value))));
    const Integer factor = -(largest.value / next.value);
    largest.value += factor * next.value;
    add_multiple(largest.vector, factor, next.vector);
    place(std::move(largest));
  }
  if (rising.empty()) return std::nullopt;
  return std::move(rising.front());
}

/// The integer solutions of the first rows of a problem.
class Elimination {
 public:
  Elimination(const Problem& problem, const Budget& budget) : problem_(problem), budget_(budget) {
    const std::size_t n = problem.columns.size();
    coset_ = {Vector(n), Basis(n, Vector(n))};
    for (std::size_t j = 0; j < n; ++j) coset_.basis[j][j] = 1;
  }

  [[nodiscard]] bool finished() const { return done_ == problem_.equations.rows.size(); }

  /// False if no point satisfies the next row too.
  bool impose_row() {
    if (widest_entry(coset_.basis) > reduced_bits_ + tolerated_bits) {
      coset_ = frame_with(suggest_lll(coset_.basis, problem_.cube.weights, budget_)).coset;
      reduced_bits_ = widest_entry(coset_.basis);
    }
    const Vector& row = problem_.equations.rows[done_];
    const Integer missing = problem_.equations.sides[done_++] - dot(row, coset_.x0);
    const std::optional<Valued> pivot = concentrate(coset_.basis, row, budget_);
    if (!pivot) return missing.is_zero();
    if (missing % pivot->value != 0) return false;
    add_multiple(coset_.x0, missing / pivot->value, pivot->vector);
    independent_rows_.push_back(row);
    pivot_product_ *= pivot->value;
    return true;
  }

  [[nodiscard]] Frame reduced_frame() const {
    const Vector& weights = problem_.cube.weights;
    Basis basis = suggest_lll(coset_.basis, weights, budget_);
    if (basis.size() >= smallest_block_rank) {
      basis = suggest_bkz(basis, weights, {basis.size(), opening_block, 2}, budget_).basis;
    }
    return frame_with(std::move(basis));
  }

 private:
  /// With S the scaling and A the independent rows, this is det(S)²·det(A·S⁻²·Aᵀ)/p². The steps so
  /// far have brought A to a triangle by unimodular means, and p is the product of its diagonal.
  [[nodiscard]] Integer kernel_determinant() const {
    const Vector scales = problem_.cube.direction(Vector(coset_.x0.size(), 1));
    Integer common = 1;
    Integer volume = 1;
    for (const Integer& scale : scales) {
      common = lcm(common, scale);
      volume *= scale;
    }
    Basis rows = independent_rows_;
    for (Vector& row : rows) {
      for (std::size_t j = 0; j < row.size(); ++j) row[j] *= common / scales[j];
    }
    const std::size_t rank = rows.size();
    const Integer gram = Orthogonal::of(std::move(rows), budget_).value().determinant(rank);
    const Integer excess = pow(common, static_cast<unsigned>(rank)) * pivot_product_;
    return volume * volume * gram / (excess * excess);
  }

  /// Falls back on the basis at hand if the suggestion is none.
  [[nodiscard]] Frame frame_with(Basis suggested) const {
    const KernelFacts kernel{independent_rows_, coset_.basis.size(), kernel_determinant()};
    auto frame = confirm_basis(kernel, {coset_.x0, std::move(suggested)}, problem_.cube, budget_);
    if (!frame) frame = confirm_basis(kernel, coset_, problem_.cube, budget_);
    if (!frame) throw InternalFault("elimination did not give a basis of the kernel");
    return std::move(*frame);
  }

  const Problem& problem_;
  const Budget& budget_;
  Coset coset_;
  std::size_t done_ = 0;
  Basis independent_rows_;
  Integer pivot_product_ = 1;
  std::size_t reduced_bits_ = 0;
};

}  // namespace

std::optional<Frame> integer_solutions(const Problem& problem, const Budget& budget) {
  Elimination elimination(problem, budget);
  while (!elimination.finished()) {
    budget.poll();
    if (!elimination.impose_row()) return std::nullopt;
  }
  return elimination.reduced_frame();
}

}  // namespace exact01::lattice
