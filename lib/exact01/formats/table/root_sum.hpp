#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "exact01/model/model.hpp"
#include "exact01/runtime/budget.hpp"

namespace exact01 {

/// Caps on one written sum, and on the independent roots in one equation.
inline constexpr std::size_t max_root_terms = 100;
inline constexpr std::size_t max_root_digits = 30'000;
inline constexpr std::size_t max_root_nesting = 16;
inline constexpr std::size_t max_independent_roots = 1'000;

/// coefficient × √radicand. The radicand is positive, and 1 for a rational term.
struct RootTerm {
  Rational coefficient;
  Integer radicand = 1;
};

using RootSum = std::vector<RootTerm>;

/// Reads text such as `3*sqrt(2)+1`, `2√8` or `(1+sqrt(5))/2`; nothing if it is no such sum.
/// Throws NumberError for a negative radicand, a zero divisor or a sum past the caps.
std::optional<RootSum> parse_root_sum(std::string_view text);

/// The rational multiples of one root in a list of sums; `variable` is the position in the list.
struct RootPart {
  Integer radicand;
  LinearForm multiples;
};

/// Writes each sum as Σ multiple × √radicand over roots that are linearly independent over the
/// rationals. A rational combination of the sums is thus 0 exactly if it is 0 in every part.
/// No part is empty, and the rational one, if any, is first. Throws NumberError or Stopped.
std::vector<RootPart> split_by_root(const std::vector<RootSum>& sums,
                                    const Budget& budget = Budget());

}  // namespace exact01
