#pragma once

#include <cstddef>
#include <exception>
#include <span>
#include <utility>
#include <vector>

#include "exact01/checker/box.hpp"
#include "exact01/checker/claim.hpp"

namespace exact01::checker {

using Vector = std::vector<Integer>;
using Matrix = std::vector<Vector>;

/// A variable of a replayed search.
struct Column {
  std::size_t variable = 0;  ///< In the model.
  Integer lower;
  Integer upper;
  std::span<const Integer> members;  ///< Empty if it takes every integer between its bounds.
  Integer cost;

  [[nodiscard]] Integer size() const {
    return members.empty() ? upper - lower + 1 : Integer(members.size());
  }
  /// Its values in rising order, counted from 0.
  [[nodiscard]] Integer value(std::size_t k) const {
    return members.empty() ? lower + k : members[k];
  }
};

/// Thrown by a search that meets a solution which the claim excludes.
struct ExcludedPoint : std::exception {
  explicit ExcludedPoint(Point found) : point(std::move(found)) {}
  Point point;
};

/// rows·x = sides, in integers. A solution is excluded if its cost is below `cost_limit`.
struct Equations {
  std::vector<Column> columns;
  Matrix rows;
  Vector sides;
  Integer cost_limit;
  /// The values of the model's variables that are not columns.
  Point others;
  /// The number of points that each solution stands for.
  Integer multiplicity = 1;

  [[nodiscard]] bool is_zero_column(std::size_t k) const;
  /// Removes zero columns. Each takes its cheapest value, and its size joins the multiplicity.
  void set_aside(const std::vector<bool>& dropped, Poller& poller);
  [[noreturn]] void report_excluded(const Vector& solution) const;
};

/// Removes the entries that `dropped` marks.
template <typename Entry>
void drop_marked(std::vector<Entry>& entries, const std::vector<bool>& dropped) {
  std::size_t kept = 0;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    if (!dropped[k]) std::swap(entries[kept++], entries[k]);
  }
  entries.resize(kept);
}

/// A copy that stops as soon as it passes the memory limit.
Matrix polled_copy(const Matrix& rows, Poller& poller);
Integer dot(const Vector& a, const Vector& b, Poller& poller);
/// Adds `factor` × `step` to as many leading entries of `sum` as `step` has.
void add_multiple(Vector& sum, const Integer& factor, const Vector& step, Poller& poller);

std::vector<std::size_t> unfixed_variables(const Box& box);

/// The model's equality rows over `variables`, with the others at their values in `box`.
/// Throws Rejection unless the former are integer and bounded, and the latter fixed.
Equations equations_of(const Model& model, const Box& box, const Goal& goal,
                       const std::vector<std::size_t>& variables, Poller& poller);

}  // namespace exact01::checker
