#include "exact01/solve/branch/propagation/box.hpp"

#include <algorithm>
#include <cmath>

namespace exact01::branch {

Box::Box(const Problem& problem)
    : problem_(problem),
      bounds_(2 * problem.variable_count()),
      lower_(problem.variable_count()),
      upper_(problem.variable_count()) {
  for (std::size_t j = 0; j < problem.variable_count(); ++j) {
    const Variable& variable = problem.model().variables[j];
    set({j, End::lower, variable.lower ? inward(j, End::lower, *variable.lower) : nullptr});
    set({j, End::upper, variable.upper ? inward(j, End::upper, *variable.upper) : nullptr});
    if (variable.values.empty()) continue;
    tighten({j, End::lower, keep(Rational(variable.values.front()))});
    tighten({j, End::upper, keep(Rational(variable.values.back()))});
  }
  trail_.clear();
}

bool Box::is_fixed(std::size_t j) const {
  if (lower_[j] != upper_[j] || !is_finite(j)) return false;
  const Value* low = at(j, End::lower);
  const Value* high = at(j, End::upper);
  return low == high || low->exact == high->exact;
}

bool Box::is_crossed(std::size_t j) const {
  return is_finite(j) && is_less(at(j, End::upper), at(j, End::lower));
}

Rational Box::clamp(std::size_t j, Rational value) const {
  const Value* low = at(j, End::lower);
  const Value* high = at(j, End::upper);
  if (low != nullptr && value < low->exact) value = low->exact;
  if (high != nullptr && value > high->exact) value = high->exact;
  return value;
}

const Value* Box::keep(const Rational& value) {
  const auto store = [&] { return &values_.emplace_back(Value{value, approximate(value)}); };
  if (!is_integer(value) || mpz_fits_slong_p(mpq_numref(raw(value))) == 0) return store();
  const Value*& known = small_values_[mpz_get_si(mpq_numref(raw(value)))];
  if (known == nullptr) known = store();
  return known;
}

const Value* Box::inward(std::size_t j, End end, const Rational& limit) {
  const std::vector<Integer>& members = problem_.model().variables[j].values;
  if (!problem_.is_integer(j) || (members.empty() && is_integer(limit))) return keep(limit);
  // With no member on the right side the bound stays where it is, beyond the other one.
  if (end == End::lower) {
    const Integer whole = round_up(limit);
    const auto member = std::lower_bound(members.begin(), members.end(), whole);
    return keep(Rational(member == members.end() ? whole : *member));
  }
  const Integer whole = round_down(limit);
  const auto above = std::upper_bound(members.begin(), members.end(), whole);
  return keep(Rational(above == members.begin() ? whole : *(above - 1)));
}

bool Box::tighten(const BoundChange& change) {
  const BoundChange& old = bound(change.variable, change.end);
  if (old.value != nullptr && !(change.end == End::lower ? is_less(old.value, change.value)
                                                         : is_less(change.value, old.value))) {
    return false;
  }
  trail_.push_back(old);
  set(change);
  return true;
}

void Box::undo_to(std::size_t trail_size) {
  for (; trail_.size() > trail_size; trail_.pop_back()) set(trail_.back());
}

void Box::forget_past(const Value*& other) {
  trail_.clear();
  if (values_.size() < 10'000 + 4 * bounds_.size()) return;
  std::deque<Value> old;
  old.swap(values_);
  small_values_.clear();
  for (BoundChange& bound : bounds_) {
    if (bound.value != nullptr) bound.value = keep(bound.value->exact);
  }
  if (other != nullptr) other = keep(other->exact);
}

std::vector<StepId> Box::reasons() const {
  std::vector<StepId> steps(bounds_.size());
  std::ranges::transform(bounds_, steps.begin(), &BoundChange::reason);
  return steps;
}

void Box::set(const BoundChange& change) {
  ++version_;
  bounds_[slot_of(change.variable, change.end)] = change;
  if (change.end == End::lower) {
    lower_[change.variable] = change.value != nullptr ? change.value->approximate : -HUGE_VAL;
  } else {
    upper_[change.variable] = change.value != nullptr ? change.value->approximate : HUGE_VAL;
  }
}

}  // namespace exact01::branch
