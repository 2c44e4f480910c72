#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <unordered_map>
#include <vector>

#include "exact01/solve/branch/problem.hpp"

namespace exact01::branch {

/// A number that its Box keeps, so that nodes can share it.
struct Value {
  Rational exact;
  double approximate = 0;
};

/// Up to this width, propagation takes any gain on an integer. Trials follow the same rule, so
/// that what they find can be derived again.
inline constexpr double widest_for_any_gain = 2000;

struct BoundChange {
  std::size_t variable = 0;
  End end = End::lower;
  const Value* value = nullptr;  ///< Null if infinite.
  StepId reason = no_step;       ///< `no_step` for the model's bounds and for splits.
  RowSide implied_by;            ///< If one side of one constraint implied it. This only steers.
};

/// The bounds at the current node, which can be taken back in reverse order. They are never
/// tighter than those that the checker will have there.
class Box {
 public:
  explicit Box(const Problem& problem);

  [[nodiscard]] const BoundChange& bound(std::size_t j, End end) const {
    return bounds_[slot_of(j, end)];
  }
  [[nodiscard]] const Value* at(std::size_t j, End end) const { return bound(j, end).value; }
  [[nodiscard]] const std::vector<double>& lower() const { return lower_; }
  [[nodiscard]] const std::vector<double>& upper() const { return upper_; }
  [[nodiscard]] double width(std::size_t j) const { return upper_[j] - lower_[j]; }

  [[nodiscard]] bool is_finite(std::size_t j) const {
    return at(j, End::lower) != nullptr && at(j, End::upper) != nullptr;
  }
  /// Whether trying the values one by one is out of the question.
  [[nodiscard]] bool is_wide(std::size_t j) const { return !(width(j) <= 100); }
  /// Whether variable j is an integer with two neighbouring values, which doubles hold exactly.
  [[nodiscard]] bool is_binary(std::size_t j) const {
    return width(j) == 1 && problem_.is_integer(j) && std::abs(lower_[j]) < 1e15;
  }
  /// The approximate value of one end.
  [[nodiscard]] double end_of(std::size_t j, End end) const {
    return end == End::lower ? lower_[j] : upper_[j];
  }
  [[nodiscard]] bool is_fixed(std::size_t j) const;
  /// Nothing while its variable is open.
  [[nodiscard]] std::optional<bool> truth_of(BinaryLiteral literal) const {
    if (lower_[literal.variable] < upper_[literal.variable]) return std::nullopt;
    return (lower_[literal.variable] > 0) == literal.value;
  }
  [[nodiscard]] bool is_crossed(std::size_t j) const;
  /// The threshold that halves an integer variable with finite bounds.
  [[nodiscard]] Integer middle(std::size_t j) const {
    return round_down((at(j, End::lower)->exact + at(j, End::upper)->exact) / 2);
  }
  /// The member of the box nearest to `value`, integrality aside.
  [[nodiscard]] Rational clamp(std::size_t j, Rational value) const;

  const Value* keep(const Rational& value);
  /// `limit` as a bound of variable j: rounded inward to an integer or a member of its set.
  const Value* inward(std::size_t j, End end, const Rational& limit);

  /// Returns whether the change was tighter than the bound in force, and so was made.
  bool tighten(const BoundChange& change);
  /// The bounds that were replaced, oldest first.
  [[nodiscard]] const std::vector<BoundChange>& trail() const { return trail_; }
  void undo_to(std::size_t trail_size);
  /// At the root: forgets the trail and, once they are many, all values but the bounds and `other`.
  /// Those then move.
  void forget_past(const Value*& other);
  /// The steps behind the bounds in force.
  [[nodiscard]] std::vector<StepId> reasons() const;
  /// Rises with every change.
  [[nodiscard]] std::size_t version() const { return version_; }

 private:
  void set(const BoundChange& change);

  const Problem& problem_;
  std::vector<BoundChange> bounds_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<BoundChange> trail_;
  std::size_t version_ = 0;
  std::deque<Value> values_;
  std::unordered_map<long, const Value*> small_values_;
};

inline bool is_less(const Value* a, const Value* b) {
  // The doubles are right to a relative 2^-50 unless they overflow or underflow, and then this test
  // fails.
  const double difference = b->approximate - a->approximate;
  const double doubt = 1e-12 * (std::abs(a->approximate) + std::abs(b->approximate)) + 1e-290;
  if (std::abs(difference) > doubt) return difference > 0;
  return a != b && a->exact < b->exact;
}

}  // namespace exact01::branch
