#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "exact01/solve/branch/problem.hpp"

namespace exact01::branch {

/// Pairs of a variable or a constraint and a number.
using Weights = std::vector<std::pair<std::size_t, double>>;

/// A sum of rows in doubles. Clearing it costs only as much as it holds.
class SparseSum {
 public:
  explicit SparseSum(std::size_t variables) : values_(variables), listed_(variables) {}

  double& at(std::size_t j) {
    if (std::exchange(listed_[j], 1) == 0) support_.push_back(j);
    return values_[j];
  }
  void add(const Constraint& row, double weight) {
    for (const Entry& entry : row.entries) at(entry.variable) += weight * entry.approximate;
  }
  void clear() {
    for (const std::size_t j : support_) values_[j] = listed_[j] = 0;
    support_.clear();
  }

  [[nodiscard]] double operator[](std::size_t j) const { return values_[j]; }
  /// Every variable that has taken part, though its coefficient may have cancelled.
  [[nodiscard]] const std::vector<std::size_t>& support() const { return support_; }

 private:
  std::vector<double> values_;
  std::vector<char> listed_;
  std::vector<std::size_t> support_;
};

}  // namespace exact01::branch
