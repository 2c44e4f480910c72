#pragma once

// What exact and trial propagation share: the sides still to visit, and a look at one in doubles.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <deque>
#include <utility>
#include <vector>

#include "exact01/solve/branch/problem.hpp"

namespace exact01::branch {

class SideQueue {
 public:
  [[nodiscard]] bool empty() const { return queue_.empty(); }

  void push(RowSide side) {
    if (side.code() >= queued_.size()) queued_.resize(2 * side.code() + 2);
    if (std::exchange(queued_[side.code()], 1) == 0) queue_.push_back(side);
  }
  RowSide pop() {
    const RowSide side = queue_.front();
    queue_.pop_front();
    queued_[side.code()] = 0;
    return side;
  }
  void clear() {
    while (!empty()) pop();
  }

 private:
  std::deque<RowSide> queue_;
  std::vector<char> queued_;
};

/// One side of a constraint over a box.
struct SideSlack {
  double slack = 0;      ///< Of the bounded terms at their least.
  double magnitude = 0;  ///< Of all that went into the slack.
  double widest_term = 0;
  double widest_integer_term = 0;   ///< Or that of a variable without a bound.
  std::size_t unbounded_terms = 0;  ///< The count stops at 2.
};

inline SideSlack measure(const Problem& problem, RowSide side, const std::vector<double>& lower,
                         const std::vector<double>& upper) {
  const Constraint& row = problem.constraint(side.constraint());
  const double sign = side.sign();
  SideSlack found{.slack = row.approximate_limit(side.sign())};
  found.magnitude = std::abs(found.slack);
  for (const Entry& entry : row.entries) {
    const std::size_t j = entry.variable;
    const double coefficient = sign * entry.approximate;
    const double least = std::min(coefficient * lower[j], coefficient * upper[j]);
    if (!(least > -HUGE_VAL)) {
      if (++found.unbounded_terms > 1) break;
      continue;
    }
    found.slack -= least;
    found.magnitude += std::abs(least);
    const double span = std::abs(coefficient) * (upper[j] - lower[j]);
    found.widest_term = std::max(found.widest_term, span);
    if (span > found.widest_integer_term && (problem.is_integer(j) || span == HUGE_VAL)) {
      found.widest_integer_term = span;
    }
  }
  return found;
}

}  // namespace exact01::branch
