#include "exact01/solve/branch/presolve/divisibility.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

namespace exact01::branch {
namespace {

constexpr std::size_t most_hermite_entries = 4000;

struct HermiteColumn {
  bool integer = false;
  std::vector<Rational> entries;
};

/// Brings the equations to triangular form a row at a time, by changes of variable that map the
/// integer points onto themselves, and solves them on the way.
class Hermite {
 public:
  Hermite(std::vector<HermiteColumn> columns, std::vector<Rational> sides, const Budget& budget)
      : budget_(budget), open_(std::move(columns)), sides_(std::move(sides)) {}

  /// Row weights that sum the equations to "an integer equals a fraction", if there are any.
  std::optional<std::vector<Rational>> refutation() {
    for (std::size_t i = 0; i < sides_.size(); ++i) {
      if (!isolate(i)) continue;
      const HermiteColumn& pivot = pivots_.back().second;
      const Rational value = sides_[i] / pivot.entries[i];
      if (pivot.integer && !is_integer(value)) return weights_for_last_pivot();
      for (std::size_t k = i; k < sides_.size(); ++k) sides_[k] -= value * pivot.entries[k];
    }
    return std::nullopt;
  }

 private:
  /// Euclid's algorithm on the columns, until only one of them is left in row i.
  bool isolate(std::size_t i) {
    const auto is_better = [i](const HermiteColumn& a, const HermiteColumn& b) {
      if (a.entries[i].is_zero() || b.entries[i].is_zero()) return !a.entries[i].is_zero();
      return a.integer != b.integer ? b.integer : abs(a.entries[i]) < abs(b.entries[i]);
    };
    for (;;) {
      const auto pivot = std::min_element(open_.begin(), open_.end(), is_better);
      if (pivot == open_.end() || pivot->entries[i].is_zero()) return false;
      bool alone = true;
      for (HermiteColumn& column : open_) {
        if (&column == &*pivot || column.entries[i].is_zero()) continue;
        budget_.poll();
        Rational factor = column.entries[i] / pivot->entries[i];
        if (pivot->integer) factor = round_nearest(factor);
        for (std::size_t k = i; k < sides_.size(); ++k) {
          column.entries[k] -= factor * pivot->entries[k];
        }
        alone = alone && column.entries[i].is_zero();
      }
      if (!alone) continue;
      pivots_.emplace_back(i, std::move(*pivot));
      open_.erase(pivot);
      return true;
    }
  }

  [[nodiscard]] std::vector<Rational> weights_for_last_pivot() const {
    std::vector<Rational> duals(sides_.size());
    for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot) {
      const auto& [i, column] = *pivot;
      Rational wanted = pivot == pivots_.rbegin() ? 1 : 0;
      for (std::size_t k = i + 1; k < duals.size(); ++k) wanted -= duals[k] * column.entries[k];
      duals[i] = wanted / column.entries[i];
    }
    return duals;
  }

  const Budget& budget_;
  std::vector<HermiteColumn> open_;
  std::vector<Rational> sides_;
  std::vector<std::pair<std::size_t, HermiteColumn>> pivots_;
};

std::optional<std::vector<Rational>> refuting_weights(const Workspace& space,
                                                      const std::vector<std::size_t>& rows) {
  std::map<std::size_t, std::size_t> places;
  std::vector<HermiteColumn> columns;
  std::vector<Rational> sides;
  sides.reserve(rows.size());
  for (const std::size_t i : rows) {
    Rational& side = sides.emplace_back(*space.problem.constraint(i).upper);
    for (const Entry& entry : space.problem.constraint(i).entries) {
      const std::size_t j = entry.variable;
      if (space.box.is_fixed(j)) {
        side -= space.box.at(j, End::lower)->exact * entry.exact;
        continue;
      }
      if (places.emplace(j, columns.size()).second) {
        if (places.size() * rows.size() > most_hermite_entries) return std::nullopt;
        columns.push_back({space.problem.is_integer(j), std::vector<Rational>(rows.size())});
      }
      columns[places[j]].entries[sides.size() - 1] = entry.exact;
    }
  }
  return Hermite(std::move(columns), std::move(sides), space.task.budget).refutation();
}

}  // namespace

std::optional<StepId> close_by_divisibility(Workspace& space) {
  const Problem& problem = space.problem;
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < problem.cutoff_index(); ++i) {
    if (problem.constraint(i).is_equality()) rows.push_back(i);
  }
  const std::optional<std::vector<Rational>> duals = refuting_weights(space, rows);
  if (!duals) return std::nullopt;

  CutStep cut{.derivation = {.divisor = common_denominator(*duals)}};
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const Rational& weight = (*duals)[k];
    if (weight.is_zero()) continue;
    cut.derivation.sum.push_back({rows[k], numerator(weight * cut.derivation.divisor)});
    for (const Entry& entry : problem.constraint(rows[k]).entries) {
      if (space.box.is_fixed(entry.variable)) continue;
      cut.left.push_back({entry.variable, weight * entry.exact});
    }
  }
  normalise(cut.left);
  return space.deducer.close_by_rounding(std::move(cut));
}

}  // namespace exact01::branch
