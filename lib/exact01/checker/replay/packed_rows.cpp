#include "exact01/checker/replay/packed_rows.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

namespace exact01::checker {
namespace {

/// The started row with the fewest columns left to place, or failing that any such row.
std::optional<std::size_t> next_row_to_close(const std::vector<std::size_t>& unplaced,
                                             const std::vector<bool>& started) {
  const auto urgency = [&](std::size_t i) { return std::pair(!started[i], unplaced[i]); };
  std::optional<std::size_t> next;
  for (std::size_t i = 0; i < unplaced.size(); ++i) {
    if (unplaced[i] > 0 && (!next || urgency(i) < urgency(*next))) next = i;
  }
  return next;
}

}  // namespace

PackedRows packed_rows(const Equations& equations, Poller& poller) {
  const std::vector<Column>& columns = equations.columns;
  PackedRows packed{Vector(columns.size()), 0, Vector(columns.size()), Vector(columns.size()), 0};
  for (std::size_t i = 0; i < equations.rows.size(); ++i) {
    const Vector& row = equations.rows[i];
    Integer largest = abs(equations.sides[i]);
    for (std::size_t k = 0; k < row.size(); ++k) {
      poller.watch(largest += abs(row[k]) * std::max(abs(columns[k].lower), abs(columns[k].upper)));
    }
    const std::size_t top_bit = mpz_sizeinbase(raw(largest), 2);
    const auto append = [&](Integer& number, const Integer& digit) {
      number <<= top_bit + 1;
      poller.watch(number += digit);
    };
    for (std::size_t k = 0; k < row.size(); ++k) {
      const bool rises = row[k] > 0;
      append(packed.weights[k], row[k]);
      append(packed.least[k], row[k] * (rises ? columns[k].lower : columns[k].upper));
      append(packed.most[k], row[k] * (rises ? columns[k].upper : columns[k].lower));
    }
    append(packed.target, equations.sides[i]);
    append(packed.guards, Integer(1) << top_bit);
  }
  return packed;
}

Reach::Reach(const PackedRows& rows, Poller& poller)
    : rows_(&rows), may_rise_(rows.guards + rows.target), may_fall_(rows.guards - rows.target) {
  for (std::size_t k = 0; k < rows.weights.size(); ++k) {
    poller.watch(may_rise_ -= rows.least[k]);
    poller.watch(may_fall_ += rows.most[k]);
  }
}

void Reach::add(std::size_t column, const Integer& origin, Poller& poller) {
  const Integer at_origin = rows_->weights[column] * origin;
  poller.watch(may_rise_ += rows_->least[column] - at_origin);
  poller.watch(may_fall_ -= rows_->most[column] - at_origin);
}

bool Reach::admits(const Integer& sum) {
  // Each field now holds its guard plus a side less one value of every term, or the negation. That
  // is below the guard in size, so the guard bit stays set exactly if it is not negative.
  const auto keeps_guards = [&] {
    scratch_ &= rows_->guards;
    return scratch_ == rows_->guards;
  };
  mpz_sub(raw(scratch_), raw(may_rise_), raw(sum));
  if (!keeps_guards()) return false;
  mpz_add(raw(scratch_), raw(may_fall_), raw(sum));
  return keeps_guards();
}

std::vector<std::size_t> row_closing_order(const Equations& equations, Poller& poller) {
  const Matrix& rows = equations.rows;
  Vector sizes(equations.columns.size());
  std::vector<std::size_t> unplaced(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t k = 0; k < sizes.size(); ++k) {
      if (!rows[i][k].is_zero()) ++unplaced[i];
      poller.watch(sizes[k] += abs(rows[i][k]));
    }
  }
  std::vector<std::size_t> waiting(sizes.size());
  std::iota(waiting.begin(), waiting.end(), 0);
  std::sort(waiting.begin(), waiting.end(), [&](std::size_t a, std::size_t b) {
    return sizes[a] != sizes[b] ? sizes[a] < sizes[b] : a < b;
  });

  std::vector<std::size_t> order;
  std::vector<bool> started(rows.size());
  while (const std::optional<std::size_t> closing = next_row_to_close(unplaced, started)) {
    std::vector<std::size_t> others;
    for (const std::size_t k : waiting) {
      const bool in_row = !rows[*closing][k].is_zero();
      (in_row ? order : others).push_back(k);
      for (std::size_t i = 0; in_row && i < rows.size(); ++i) {
        if (rows[i][k].is_zero()) continue;
        --unplaced[i];
        started[i] = true;
      }
      poller.spend(in_row ? rows.size() : 1);
    }
    waiting = std::move(others);
  }
  order.insert(order.end(), waiting.begin(), waiting.end());
  return order;
}

}  // namespace exact01::checker
