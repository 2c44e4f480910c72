#include "exact01/export/vipr/translation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <type_traits>
#include <utility>

namespace exact01::checker {
namespace {

constexpr auto lower_slot = static_cast<std::size_t>(Side::lower);
constexpr auto upper_slot = static_cast<std::size_t>(Side::upper);

/// The bounds, cut down to a value set that has no gaps.
std::pair<Bound, Bound> interval_of(const Variable& variable) {
  const std::vector<Integer>& values = variable.values;
  if (values.empty()) return {variable.lower, variable.upper};
  if (values.back() - values.front() + 1 != values.size()) {
    throw Stopped(StopCause::beyond_method,
                  fmt::format("VIPR cannot express the value set of {}", variable.name));
  }
  const Rational first = values.front();
  const Rational last = values.back();
  return {std::max(first, variable.lower.value_or(first)),
          std::min(last, variable.upper.value_or(last))};
}

}  // namespace

Translation::Translation(const Model& model, const Goal& goal, Listing& listing, Poller& poller)
    : model_(model),
      listing_(listing),
      poller_(poller),
      writer_(model, goal, listing),
      has_cutoff_(goal.has_cutoff) {
  for (const Variable& variable : model.variables) {
    const auto [lower, upper] = interval_of(variable);
    bounds_.push_back(list({{bounds_.size(), 1}}, lower, upper));
    integer_.push_back(variable.integer || (variable.is_fixed() && is_integer(*variable.lower)));
  }
  bound_lines_ = listing.givens();
  for (const Row& row : model.rows) constraints_.push_back(list(row.terms, row.lower, row.upper));
  constraints_.push_back({std::nullopt, writer_.cutoff()});
}

auto Translation::list(LinearForm terms, const Bound& lower, const Bound& upper) -> Sides {
  poller_.spend(terms.size());
  normalise(terms);
  Sides sides;
  if (lower && lower == upper) {
    const Statement equation{terms, Relation::equal, *lower};
    const std::size_t line = listing_.add_given(equation);
    return {fact_of(equation, line, -1), fact_of(equation, line, 1)};
  }
  if (lower) {
    const Statement statement{terms, Relation::at_least, *lower};
    sides[lower_slot] = fact_of(statement, listing_.add_given(statement), -1);
  }
  if (upper) {
    const Statement statement{terms, Relation::at_most, *upper};
    sides[upper_slot] = fact_of(statement, listing_.add_given(statement), 1);
  }
  return sides;
}

void Translation::translate(const Proof& proof, bool reached) {
  if (reached) writer_.allow_solution_cutoff();
  start();
  for (const Step& step : proof) {
    std::visit(
        [this]<typename Rule>(const Rule& rule) {
          if constexpr (std::is_same_v<Rule, TablesStep> || std::is_same_v<Rule, LatticeStep>) {
            throw InternalFault("a search reached the VIPR translation");
          } else if (std::is_same_v<Rule, CloseStep> || std::is_same_v<Rule, SplitStep> ||
                     !settled_) {
            apply(rule);
          }
        },
        step);
    poller_.budget().poll();
  }
}

void Translation::start() {
  for (std::size_t j = 0; j < bounds_.size(); ++j) round_bounds(j);
  for (std::size_t j = 0; j < bounds_.size() && !settled_; ++j) {
    if (model_.variables[j].is_fixed()) writer_.define(j, *bound(j, Side::upper));
  }
  round_cutoff();
}

void Translation::round_bounds(std::size_t j) {
  for (const Side side : {Side::lower, Side::upper}) {
    if (auto fact = std::exchange(bound(j, side), std::nullopt)) tighten(std::move(*fact));
  }
}

void Translation::round_cutoff() {
  Fact& cutoff = *constraints_[model_.rows.size()][upper_slot];
  if (!has_cutoff_ || settled_ || cutoff.debt.is_zero()) return;
  Sparse fixed;
  Rational unit;
  for (const auto& [j, coefficient] : cutoff.terms) {
    if (model_.variables[j].is_fixed()) {
      fixed[j] = coefficient;
    } else if (integer_[j]) {
      unit = common_unit(unit, coefficient);
    } else {
      return;
    }
  }
  if (unit.is_zero()) return;
  const Fact equations = writer_.substitution(fixed);
  cutoff = rounded(cutoff.add(equations, 1).times(1 / unit)).times(unit).add(equations, -1);
}

std::optional<Fact>& Translation::bound(std::size_t j, Side side) {
  return bounds_[j][static_cast<std::size_t>(side)];
}

std::optional<Fact>& Translation::cancelling_bound(std::size_t j, const Rational& coefficient) {
  return bound(j, coefficient > 0 ? Side::lower : Side::upper);
}

Fact Translation::sum_of(const Combination& sum) {
  Fact fact;
  for (const auto& [index, value] : sum) {
    if (value.is_zero()) continue;
    fact.add(constraints_[index][value > 0 ? upper_slot : lower_slot].value(), abs(value));
    poller_.spend(fact.terms.size());
  }
  return fact;
}

Fact Translation::reduced_to(const Sparse& terms, Fact fact) {
  const Fact excess = Fact{fact.terms}.add({terms}, -1);
  for (const auto& [j, coefficient] : excess.terms) {
    fact.add(cancelling_bound(j, coefficient).value(), abs(coefficient));
    poller_.watch(fact.side);
  }
  return fact;
}

Fact Translation::rounded(Fact fact) {
  const bool whole = std::all_of(fact.terms.begin(), fact.terms.end(), [&](const auto& term) {
    return integer_[term.first] && is_integer(term.second);
  });
  if (!whole) return writer_.state(std::move(fact));
  if (fact.debt.is_zero()) return writer_.round(std::move(fact));
  // Beyond the rounded side the fact is false, which settles that case and so pays the debt.
  SplitFacts sides = writer_.split(fact.terms, round_up(fact.side) - 1);
  forks_.push_back({.sides = {sides.cases}, .up = writer_.conclude(fact.add(sides.up, 1))});
  return std::move(sides.down);
}

void Translation::tighten(Fact fact) {
  const auto [j, coefficient] = *fact.terms.begin();
  const Side side = coefficient > 0 ? Side::upper : Side::lower;
  fact = rounded(fact.times(1 / abs(coefficient)));
  std::optional<Fact>& own = bound(j, side);
  if (own && own->side <= fact.side) return;
  trail_.push_back({j, side, std::exchange(own, std::move(fact))});
  const std::optional<Fact>& other = bound(j, opposite(side));
  if (!settled_ && other && own->side + other->side < 0) {
    settled_ = writer_.conclude(Fact(*own).add(*other, 1));
  }
}

void Translation::apply(const CloseStep& step) {
  close(settled_ ? *settled_ : writer_.conclude(reduced_to({}, sum_of(step.sum))));
}

void Translation::apply(const BoundStep& step) {
  const Fact sum = writer_.state(sum_of(step.sum));
  for (const std::size_t j : step.variables) {
    if (!settled_) tighten(reduced_to({{j, sum.terms.at(j)}}, sum));
  }
}

Fact Translation::derive(const LinearForm& terms, const Derivation& derivation) {
  return reduced_to(sparse_of(terms), sum_of(derivation.sum).times(ratio(1, derivation.divisor)));
}

void Translation::apply(const CutStep& step) {
  constraints_.push_back({std::nullopt, rounded(derive(step.left, step.derivation))});
}

void Translation::apply(const SplitCutStep& step) {
  const SplitFacts sides = writer_.split(sparse_of(step.on.terms), step.on.threshold);
  constraints_.push_back({std::nullopt, sides.down});
  Fact down = derive(step.left, step.down);
  constraints_.back() = {sides.up, std::nullopt};
  Fact up = derive(step.left, step.up);
  constraints_.back() = {std::nullopt,
                         rounded(writer_.unsplit(sides.cases, std::move(down), std::move(up)))};
}

void Translation::apply(const IntegralStep& step) {
  if (integer_[step.variable]) return;
  const Fact& row = *constraints_[step.row][upper_slot];
  writer_.define(step.variable, row.times(1 / row.terms.at(step.variable)));
  integer_[step.variable] = true;
  round_bounds(step.variable);
  round_cutoff();
}

void Translation::apply(const SplitStep& step) {
  Fork fork{.changes = trail_.size(), .constraints = constraints_.size(), .settled = settled_};
  if (!settled_) fork.sides = writer_.split(sparse_of(step.on.terms), step.on.threshold);
  const Fact down = std::move(fork.sides.down);
  forks_.push_back(std::move(fork));
  enter(down, Side::upper);
}

void Translation::enter(const Fact& side, Side which) {
  if (settled_) return;
  constraints_.emplace_back()[static_cast<std::size_t>(which)] = side;
  if (side.terms.size() == 1) tighten(side);
}

void Translation::close(std::size_t conclusion) {
  for (; !forks_.empty() && (forks_.back().down || forks_.back().up); forks_.pop_back()) {
    const Fork& fork = forks_.back();
    if (fork.settled) continue;
    conclusion = writer_.join_conclusions(fork.sides.cases, fork.down.value_or(conclusion),
                                          fork.up.value_or(conclusion));
  }
  if (forks_.empty()) return writer_.finish(conclusion);
  Fork& fork = forks_.back();
  for (; trail_.size() > fork.changes; trail_.pop_back()) {
    bound(trail_.back().variable, trail_.back().side) = std::move(trail_.back().before);
  }
  constraints_.resize(fork.constraints);
  settled_ = fork.settled;
  fork.down = conclusion;
  const Fact up = std::move(fork.sides.up);
  enter(up, Side::lower);
}

}  // namespace exact01::checker
