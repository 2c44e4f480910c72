#pragma once

#include <cstddef>
#include <optional>

#include "exact01/checker/replay/equations.hpp"

namespace exact01::checker {

/// The last level of the lattice replay, in exact arithmetic. With the other coefficients fixed,
/// z_0 moves along a line, and the points of a line that lie in the box are an interval.
class LineCounter {
 public:
  /// With an empty basis, the line is the single point `origin`.
  LineCounter(const Equations& equations, const Matrix& basis, Vector origin, const Budget& budget);

  /// Sets z_level, for a level above 0. All start at 0.
  void move(std::size_t level, const Integer& z);
  /// Counts the solutions on the current line. Throws ExcludedPoint.
  void settle();

  [[nodiscard]] const Integer& count() const { return count_; }

 private:
  struct Steps {
    Integer first;
    Integer last;
  };

  std::optional<Steps> steps_in_box();
  /// Counts `points` solutions, whose cheapest is at `step`, if that one is in the value sets.
  void take(const Integer& step, const Integer& points);

  const Equations& equations_;
  const Matrix& basis_;
  Poller poller_;
  Vector z_;
  Vector base_;  ///< The point at z_0 = 0.
  Vector direction_;
  Vector costs_;
  Vector point_;
  bool cost_falls_ = false;
  /// A column with a value set that changes along the line.
  std::optional<std::size_t> guide_;
  Integer count_;
};

}  // namespace exact01::checker
