#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "exact01/solve/branch/cuts/mir.hpp"
#include "exact01/solve/branch/cuts/row_links.hpp"

namespace exact01::branch {

/// A sum of rows that grows by one row at a time, each to cancel a continuous variable.
class Aggregation {
 public:
  Aggregation(Workspace& space, const RowLinks& links)
      : space_(space), links_(links), sum_(links.rows_of.size()) {}

  void start(RowSide side) {
    sum_.clear();
    rows_.clear();
    add(side.constraint(), side.sign());
  }

  /// Cancels the variable that costs most. `cost_of` gives a variable's distance from where it
  /// would cost nothing, and its cost for each unit of that. False if no row would gain.
  template <typename CostOf>
  bool extend(CostOf cost_of) {
    double best_gain = 1e-6;
    std::optional<std::pair<std::size_t, double>> best;
    for (const std::size_t j : sum_.support()) {
      if (!has_continuous(j)) continue;
      const auto [distance, rate] = cost_of(j);
      if (rate * distance <= best_gain) continue;
      for (const Link& link : links_.rows_of[j]) {
        const auto length = static_cast<double>(space_.problem.constraint(link.row).entries.size());
        const double gain = rate * (std::min(distance, 1e12) - link.distance) / (1 + 0.01 * length);
        const auto is_same = [&](const auto& row) { return row.first == link.row; };
        if (gain <= best_gain || std::any_of(rows_.begin(), rows_.end(), is_same)) continue;
        best_gain = gain;
        best = {link.row, -sum_[j] / link.coefficient};
      }
    }
    space_.other_work += 15e-9 * static_cast<double>(sum_.support().size());
    if (best) add(best->first, best->second);
    return best.has_value();
  }

  /// The rows, and for each variable that `is_chosen` the variable bound that cancels it.
  template <typename IsChosen>
  [[nodiscard]] Weights with_variable_bounds(IsChosen is_chosen) const {
    Weights rows = rows_;
    for (const std::size_t j : sum_.support()) {
      const VariableBound& bound = links_.nearest_bound[j];
      if (has_continuous(j) && bound.coefficient != 0 && bound.row != rows_[0].first &&
          is_chosen(j)) {
        rows.emplace_back(bound.row, -sum_[j] / bound.coefficient);
      }
    }
    return rows;
  }

  [[nodiscard]] const SparseSum& sum() const { return sum_; }
  [[nodiscard]] const Weights& rows() const { return rows_; }
  [[nodiscard]] bool has_continuous(std::size_t j) const {
    return links_.is_continuous[j] && std::abs(sum_[j]) > 1e-9;
  }

 private:
  void add(std::size_t i, double weight) {
    rows_.emplace_back(i, weight);
    sum_.add(space_.problem.constraint(i), weight);
  }

  Workspace& space_;
  const RowLinks& links_;
  SparseSum sum_;
  Weights rows_;
};

}  // namespace exact01::branch
