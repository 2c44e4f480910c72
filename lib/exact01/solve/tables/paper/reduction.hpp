#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "exact01/solve/equality/system.hpp"
#include "exact01/solve/tables/paper/join.hpp"
#include "exact01/solve/tables/paper/split.hpp"

namespace exact01::paper {

/// The paper's reduction of Ax = b to vector equality: the left tables hold sums of A_j·x_j, and
/// the right ones b less such sums. Each column is a group. Each side also has a constant
/// group, the zero vector or b, so that neither is ever without one.
class Reduction {
 public:
  /// `system` must outlive this object. `counted` and `listed` say what will be asked of blocks.
  Reduction(const EqualitySystem& system, Method method, bool counted, bool listed, Poller& poller);
  Reduction(const Reduction&) = delete;
  Reduction& operator=(const Reduction&) = delete;

  [[nodiscard]] const Terms& terms() const { return terms_; }
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  [[nodiscard]] std::size_t cost_words() const { return term_costs_.width(); }
  /// All but the arithmetic and the callbacks.
  [[nodiscard]] const Join& join() const { return join_; }

  /// Writes the way at which `walk` stands into the columns of `x` that belong to its table.
  void assign(std::size_t table, const Ways::Walk& walk, Assignment& x) const;
  /// Writes each assignment that `side` stands for into its columns of `x`, and calls `visit`.
  void for_each_assignment(const BlockSide& side, Assignment& x,
                           const std::function<void()>& visit) const;

 private:
  void plan_tables();
  /// `row`'s entry for the group's column, times the chosen value.
  [[nodiscard]] Rational product(const std::vector<Rational>& row, std::size_t group,
                                 std::size_t choice) const;

  const EqualitySystem& system_;
  std::vector<Part> parts_;
  std::vector<std::optional<std::size_t>> columns_;  // Of each group; nothing for a constant.
  std::size_t group_of_b_ = 0;
  Terms terms_;
  Rows<Word> term_costs_;
  Join join_;
};

}  // namespace exact01::paper
