#pragma once

#include <cstddef>
#include <vector>

#include "exact01/certificate/proof.hpp"
#include "exact01/checker/box.hpp"
#include "exact01/runtime/poller.hpp"

namespace exact01::checker {

struct IntegerTerm {
  std::size_t variable = 0;
  Integer coefficient;
};

/// lower ≤ terms ≤ upper: a constraint multiplied by `scale` so that sums need no fractions.
struct Constraint {
  Constraint() = default;
  Constraint(const LinearForm& form, const Bound& form_lower, const Bound& form_upper,
             Poller& poller);

  std::vector<IntegerTerm> terms;
  Integer scale = 1;
  Bound lower;
  Bound upper;
  bool strict = false;  ///< Of the upper side.
};

/// A sum of products that stays with integers for as long as its terms do.
class ProductSum {
 public:
  void add(const Integer& factor, const Rational& value, Poller& poller);
  [[nodiscard]] Rational value() const { return fractions_ + whole_; }

 private:
  Integer whole_;
  Rational fractions_;
};

/// The minimum of a sum over a box, without the terms that have none.
struct Minimum {
  Rational finite_part;
  std::vector<std::size_t> unbounded;
};

/// a·x ≤ b, the working space of `combine`. Its cost depends only on the variables that occur.
class Inequality {
 public:
  Inequality(std::size_t variables, Poller& poller);

  /// Becomes `scale()` times the combination. Throws Rejection if a side does not exist.
  void combine(const std::vector<Constraint>& constraints, const Combination& sum);
  /// Multiplies both sides, and the scale, by a positive number.
  void multiply(const Integer& factor);
  /// Adds to the left side only.
  void add_terms(const Integer& factor, const std::vector<IntegerTerm>& terms);

  /// Includes every variable whose coefficient is not zero.
  [[nodiscard]] const std::vector<std::size_t>& variables() const { return variables_; }
  [[nodiscard]] const Integer& coefficient(std::size_t j) const { return coefficients_[j]; }
  /// The bound at which the term of j is least.
  [[nodiscard]] Side least_side(std::size_t j) const {
    return coefficients_[j].sign() > 0 ? Side::lower : Side::upper;
  }
  [[nodiscard]] const Rational& side() const { return side_; }
  [[nodiscard]] const Integer& scale() const { return scale_; }
  [[nodiscard]] bool is_strict() const { return strict_; }

  [[nodiscard]] Minimum minimum(const Box& box) const;

 private:
  void clear();

  Poller& poller_;
  std::vector<Integer> coefficients_;
  std::vector<char> listed_;
  std::vector<std::size_t> variables_;
  Rational side_;
  Integer scale_;
  bool strict_ = false;
};

}  // namespace exact01::checker
