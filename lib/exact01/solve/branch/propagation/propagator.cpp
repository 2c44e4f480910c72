#include "exact01/solve/branch/propagation/propagator.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace exact01::branch {
namespace {

/// Rows such as x > y and y > x would otherwise move bounds for ever.
constexpr unsigned most_gains_per_row = 6;

}  // namespace

Propagator::Propagator(const Problem& problem, const Box& box, Deducer& deducer,
                       const Budget& budget)
    : problem_(problem),
      box_(box),
      deducer_(deducer),
      poller_(budget),
      queued_(problem.cutoff_index() + 1),
      gains_(problem.cutoff_index() + 1),
      single_(1) {}

void Propagator::wake(std::size_t constraint) {
  if (std::exchange(queued_[constraint], 1) == 0) queue_.push_back(constraint);
}

void Propagator::wake_all() {
  for (std::size_t i = 0; i < queued_.size(); ++i) wake(i);
}

void Propagator::wake_since(std::size_t trail_size) {
  for (std::size_t k = trail_size; k < box_.trail().size(); ++k) {
    for (const std::size_t i : problem_.column(box_.trail()[k].variable)) wake(i);
  }
}

bool Propagator::looks_promising(const Constraint& row, int sign, Reach reach) const {
  double slack = sign > 0 ? row.approximate_upper : -row.approximate_lower;
  double magnitude = std::abs(slack);
  double widest_term = 0;
  std::size_t unbounded_terms = 0;
  for (const Entry& entry : row.entries) {
    const std::size_t j = entry.variable;
    const double coefficient = sign * entry.approximate;
    const double end = coefficient > 0 ? box_.lower()[j] : box_.upper()[j];
    if (std::isinf(end)) {
      if (++unbounded_terms > 1) return false;
      continue;
    }
    slack -= coefficient * end;
    magnitude += std::abs(coefficient * end);
    const double span = std::abs(coefficient) * box_.width(j);
    if (span > widest_term &&
        (reach != Reach::integers || problem_.is_integer(j) || std::isinf(span))) {
      widest_term = span;
    }
  }
  if (unbounded_terms == 1) return true;
  // Where doubles resolve the row's unit, a tie is a true tie and yields nothing.
  const double doubt = 1e-13 * magnitude;
  const bool resolved = row.shift < 40 && doubt * static_cast<double>(1L << row.shift) < 0.01;
  return !(widest_term <= slack + (resolved ? doubt : -doubt));
}

std::optional<StepId> Propagator::visit(std::size_t i, Reach reach) {
  const Constraint& row = problem_.constraint(i);
  for (const int sign : {1, -1}) {
    if (!row.side(sign) || !looks_promising(row, sign, reach)) continue;
    single_[0].constraint = i;
    single_[0].value = sign;
    deducer_.combine(single_);
    if (deducer_.is_contradiction()) return deducer_.record_closing();
    const std::size_t before = box_.trail().size();
    if (gains_[i] >= most_gains_per_row || !deducer_.tighten(reach)) continue;
    if (gains_[i]++ == 0) gainful_.push_back(i);
    wake_since(before);
  }
  return std::nullopt;
}

std::optional<StepId> Propagator::run(Reach reach) {
  std::optional<StepId> closing;
  for (; !queue_.empty(); queue_.pop_front()) {
    const std::size_t i = queue_.front();
    queued_[i] = 0;
    if (closing) continue;
    poller_.spend(problem_.constraint(i).entries.size());
    closing = visit(i, reach);
  }
  for (const std::size_t i : gainful_) gains_[i] = 0;
  gainful_.clear();
  return closing;
}

}  // namespace exact01::branch
