#include "exact01/checker/inequality.hpp"

#include <fmt/core.h>

#include "exact01/checker/rejection.hpp"

namespace exact01::checker {

Constraint::Constraint(const LinearForm& form, const Bound& form_lower, const Bound& form_upper,
                       Poller& poller) {
  for (const Term& term : form) {
    poller.watch(term.coefficient);
    if (is_integer(term.coefficient)) continue;
    mpz_lcm(raw(scale), raw(scale), mpq_denref(raw(term.coefficient)));
    poller.watch(scale);
  }
  terms.reserve(form.size());
  for (const auto& [variable, coefficient] : form) {
    Integer scaled;
    mpz_divexact(raw(scaled), raw(scale), mpq_denref(raw(coefficient)));
    mpz_mul(raw(scaled), raw(scaled), mpq_numref(raw(coefficient)));
    poller.watch(scaled);
    terms.push_back({variable, std::move(scaled)});
  }
  if (form_lower) lower = *form_lower * scale;
  if (form_upper) upper = *form_upper * scale;
}

void ProductSum::add(const Integer& factor, const Rational& value, Poller& poller) {
  if (value.is_zero()) return;
  if (is_integer(value)) {
    mpz_addmul(raw(whole_), raw(factor), mpq_numref(raw(value)));
    poller.watch(whole_);
  } else {
    fractions_ += value * factor;
    poller.watch(fractions_);
  }
}

Inequality::Inequality(std::size_t variables, Poller& poller)
    : poller_(poller), coefficients_(variables), listed_(variables) {}

void Inequality::clear() {
  for (const std::size_t j : variables_) {
    mpz_set_ui(raw(coefficients_[j]), 0);
    listed_[j] = 0;
  }
  variables_.clear();
  scale_ = 1;
  strict_ = false;
}

void Inequality::combine(const std::vector<Constraint>& constraints, const Combination& sum) {
  clear();
  for (const auto& [index, value] : sum) {
    if (index >= constraints.size()) {
      throw Rejection(Reason::step, fmt::format("there is no constraint {}", index));
    }
    poller_.watch(value);
    if (constraints[index].scale == 1) continue;
    mpz_lcm(raw(scale_), raw(scale_), raw(constraints[index].scale));
    poller_.watch(scale_);
  }
  ProductSum side;
  Integer factor;
  for (const auto& [index, value] : sum) {
    if (value.is_zero()) continue;
    const Constraint& constraint = constraints[index];
    const bool upper = value.sign() > 0;
    const Bound& used = upper ? constraint.upper : constraint.lower;
    if (!used) {
      throw Rejection(Reason::step, fmt::format("constraint {} has no {} side", index,
                                                upper ? "upper" : "lower"));
    }
    mpz_divexact(raw(factor), raw(scale_), raw(constraint.scale));
    factor *= value;
    poller_.watch(factor);
    add_terms(factor, constraint.terms);
    side.add(factor, *used, poller_);
    strict_ = strict_ || (upper && constraint.strict);
  }
  side_ = side.value();
}

void Inequality::multiply(const Integer& factor) {
  if (factor == 1) return;
  for (const std::size_t j : variables_) {
    coefficients_[j] *= factor;
    poller_.watch(coefficients_[j]);
  }
  side_ *= factor;
  scale_ *= factor;
}

void Inequality::add_terms(const Integer& factor, const std::vector<IntegerTerm>& terms) {
  for (const auto& [j, coefficient] : terms) {
    if (listed_[j] == 0) variables_.push_back(j);
    listed_[j] = 1;
    mpz_addmul(raw(coefficients_[j]), raw(factor), raw(coefficient));
    poller_.watch(coefficients_[j]);
  }
}

Minimum Inequality::minimum(const Box& box) const {
  ProductSum sum;
  std::vector<std::size_t> unbounded;
  for (const std::size_t j : variables_) {
    if (coefficients_[j].is_zero()) continue;
    if (const Bound& bound = box.bound(j, least_side(j))) {
      sum.add(coefficients_[j], *bound, poller_);
    } else {
      unbounded.push_back(j);
    }
  }
  return {sum.value(), std::move(unbounded)};
}

}  // namespace exact01::checker
