#include "exact01/solve/tables/paper/collector.hpp"

#include <algorithm>
#include <compare>
#include <utility>

namespace exact01::paper {

Collector::Collector(const EqualitySystem& system, const Reduction& reduction, const Query& query,
                     Findings& findings, Poller& poller)
    : system_(system),
      reduction_(reduction),
      query_(query),
      findings_(findings),
      poller_(poller),
      x_(system.columns()),
      sum_(reduction.cost_words()) {}

bool Collector::take(const BlockSide& left, const BlockSide& right) {
  optimise(left, right);
  if (query_.count) findings_.count += left.count() * right.count();
  if (query_.list) {
    reduction_.for_each_assignment(left, x_, [&] {
      reduction_.for_each_assignment(right, x_, [&] {
        poller_.step();
        query_.list(x_);
      });
    });
  }
  return !query_.wants_any(system_);
}

std::size_t Collector::cheapest_member(const BlockSide& side, std::vector<Word>& least) {
  std::size_t cheapest = 0;
  for (std::size_t member = 0; member < side.members(); ++member) {
    std::fill(sum_.begin(), sum_.end(), Word{0});
    for (std::size_t t = 0; t < side.tables.size(); ++t) {
      add_words(sum_.data(), sum_.data(), side.tables[t]->cost(side.entry(member, t)), sum_.size());
    }
    if (member == 0 || words_less(sum_.data(), least.data(), sum_.size())) {
      cheapest = member;
      least = sum_;
    }
  }
  return cheapest;
}

void Collector::optimise(const BlockSide& left, const BlockSide& right) {
  const std::size_t sol1 = cheapest_member(left, min1_);
  const std::size_t sol2 = cheapest_member(right, min2_);
  // The paper's Algorithm 3 prints MIN1 + MIN1 here.
  add_words(sum_.data(), min1_.data(), min2_.data(), sum_.size());
  if (found_ && !words_less(sum_.data(), min_.data(), sum_.size())) return;
  found_ = true;
  min_ = sum_;
  assign_cheapest(left, sol1);
  assign_cheapest(right, sol2);
  Rational cost = system_.cost_of(x_);
  if (findings_.improved_by(cost)) {
    findings_.best = x_;
    findings_.cost = std::move(cost);
  }
}

void Collector::assign_cheapest(const BlockSide& side, std::size_t member) {
  for (std::size_t t = 0; t < side.tables.size(); ++t) {
    reduction_.assign(side.first_table + t, {*side.tables[t], side.entry(member, t)}, x_);
  }
}

}  // namespace exact01::paper
