#pragma once

#include <cstddef>
#include <vector>

#include "exact01/solve/branch/propagation/box.hpp"

namespace exact01::branch {

/// That a binary variable takes the value at one end of its box.
struct Literal {
  std::size_t variable = 0;
  End end = End::lower;

  /// The literal that holds once this end of the variable has moved in.
  static Literal after_moving(std::size_t j, End moved) { return {j, opposite(moved)}; }
  [[nodiscard]] Literal negation() const { return {variable, opposite(end)}; }
  [[nodiscard]] std::size_t code() const { return slot_of(variable, end); }
  /// From 0 for false to 1 for true.
  [[nodiscard]] double truth_at(const Box& box, const std::vector<double>& point) const {
    return 1 - std::abs(point[variable] - box.end_of(variable, end));
  }
};

/// Σ weight × literal ≤ `side`, over the variables.
struct LiteralSum {
  LinearForm left;
  Integer side;

  void add(const Box& box, Literal literal, long weight = 1) {
    const long coefficient = literal.end == End::upper ? weight : -weight;
    left.push_back({literal.variable, coefficient});
    side += coefficient * numerator(box.at(literal.variable, opposite(literal.end))->exact);
  }
};

}  // namespace exact01::branch
