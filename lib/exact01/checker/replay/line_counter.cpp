#include "exact01/checker/replay/line_counter.hpp"

#include <algorithm>
#include <utility>

namespace exact01::checker {

LineCounter::LineCounter(const Equations& equations, const Matrix& basis, Vector origin,
                         const Budget& budget)
    : equations_(equations),
      basis_(basis),
      poller_(budget),
      z_(basis.size()),
      base_(std::move(origin)),
      direction_(basis.empty() ? Vector(base_.size()) : basis.front()) {
  for (std::size_t j = 0; j < base_.size(); ++j) {
    costs_.push_back(equations.columns[j].cost);
    if (!equations.columns[j].members.empty() && !direction_[j].is_zero()) guide_ = j;
  }
  cost_falls_ = dot(costs_, direction_, poller_) < 0;
}

void LineCounter::move(std::size_t level, const Integer& z) {
  if (z == z_[level]) return;
  add_multiple(base_, z - z_[level], basis_[level], poller_);
  z_[level] = z;
}

std::optional<LineCounter::Steps> LineCounter::steps_in_box() {
  std::optional<Steps> steps;
  Steps own;
  for (std::size_t j = 0; j < base_.size(); ++j) {
    const Column& column = equations_.columns[j];
    poller_.watch(base_[j]);
    if (direction_[j].is_zero()) {
      if (base_[j] < column.lower || base_[j] > column.upper) return std::nullopt;
      continue;
    }
    const bool rises = direction_[j].sign() > 0;
    mpz_sub(raw(own.first), raw(rises ? column.lower : column.upper), raw(base_[j]));
    mpz_sub(raw(own.last), raw(rises ? column.upper : column.lower), raw(base_[j]));
    poller_.watch(own.first);
    poller_.watch(own.last);
    mpz_cdiv_q(raw(own.first), raw(own.first), raw(direction_[j]));
    mpz_fdiv_q(raw(own.last), raw(own.last), raw(direction_[j]));
    if (!steps) steps = own;
    if (own.first > steps->first) steps->first = own.first;
    if (own.last < steps->last) steps->last = own.last;
    if (steps->first > steps->last) return std::nullopt;
  }
  return steps ? steps : Steps{0, 0};
}

void LineCounter::take(const Integer& step, const Integer& points) {
  point_ = base_;
  add_multiple(point_, step, direction_, poller_);
  for (std::size_t j = 0; j < point_.size(); ++j) {
    const auto members = equations_.columns[j].members;
    if (!members.empty() && !std::binary_search(members.begin(), members.end(), point_[j])) return;
  }
  if (dot(costs_, point_, poller_) < equations_.cost_limit) equations_.report_excluded(point_);
  count_ += points;
}

void LineCounter::settle() {
  const std::optional<Steps> steps = steps_in_box();
  if (!steps) return;
  if (!guide_) {
    take(cost_falls_ ? steps->last : steps->first, steps->last - steps->first + 1);
    return;
  }
  Integer step;
  Integer remainder;
  for (const Integer& member : equations_.columns[*guide_].members) {
    poller_.watch(step = member - base_[*guide_]);
    mpz_fdiv_qr(raw(step), raw(remainder), raw(step), raw(direction_[*guide_]));
    if (remainder.is_zero() && step >= steps->first && step <= steps->last) take(step, 1);
  }
}

}  // namespace exact01::checker
