#pragma once

// What a proof may assume without loss of generality, as data. docs/certificates.md argues each.

#include <cstddef>
#include <utility>
#include <vector>

#include "exact01/model/model.hpp"

namespace exact01 {

/// Each variable that moves, with its image.
using Permutation = std::vector<std::pair<std::size_t, std::size_t>>;

/// These turn the model into one with the same optimum, which the steps then speak of.
struct Reductions {
  /// Continuous variables that occur only as differences, and so may be taken to be integers.
  std::vector<std::size_t> whole;
  /// Each symmetry adds a row: the first of the leaders that it moves is at least its image.
  std::vector<std::size_t> leaders;
  std::vector<Permutation> symmetries;
  /// Each adds an integer variable, and a row that equates it to this form.
  std::vector<LinearForm> definitions;

  [[nodiscard]] bool empty() const { return *this == Reductions(); }
  bool operator==(const Reductions&) const = default;
};

}  // namespace exact01
