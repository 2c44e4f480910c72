#include "exact01/checker/vipr/derivations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "exact01/checker/rejection.hpp"

namespace exact01::checker {
namespace {

void require_rule(bool holds, const char* otherwise) {
  if (!holds) throw Rejection(Reason::step, otherwise);
}

Relation relation_times(Relation relation, const Rational& factor) {
  if (factor.is_zero() || relation == Relation::equal) return Relation::equal;
  return (relation == Relation::at_most) == (factor > 0) ? Relation::at_most : Relation::at_least;
}

}  // namespace

Derivations::Derivations(std::vector<bool> integer, Poller& poller)
    : integer_(std::move(integer)),
      poller_(poller),
      sums_(integer_.size()),
      global_bounds_(integer_.size()) {}

void Derivations::add(Statement statement, Assumptions assumptions) {
  poller_.require_room_in(entries_);
  poller_.spend(statement.terms.size());
  entries_.push_back({std::move(statement), std::move(assumptions)});
  const LinearForm& terms = entries_.back().statement->terms;
  if (terms.size() != 1 || !entries_.back().assumptions.empty()) return;
  const std::size_t variable = terms.front().variable;
  tighten(global_bounds_[variable][0], entries_.size() - 1, variable, false);
  tighten(global_bounds_[variable][1], entries_.size() - 1, variable, true);
}

Bound Derivations::bound_in(std::size_t index, std::size_t variable, bool upper) const {
  const Statement& bound = statement_at(index);
  if (bound.terms.size() != 1 || bound.terms.front().variable != variable) return {};
  const Rational& coefficient = bound.terms.front().coefficient;
  const Relation wrong = upper ? Relation::at_least : Relation::at_most;
  if (relation_times(bound.relation, coefficient) == wrong) return {};
  poller_.watch(bound.side);
  poller_.watch(coefficient);
  return bound.side / coefficient;
}

void Derivations::tighten(std::optional<std::size_t>& best, std::size_t index, std::size_t variable,
                          bool upper) const {
  const Bound offered = bound_in(index, variable, upper);
  if (!offered) return;
  const Bound held = best && entries_[*best].statement ? bound_in(*best, variable, upper) : Bound();
  if (!held || (upper ? *offered < *held : *offered > *held)) best = index;
}

void Derivations::take(Statement statement) {
  add(std::move(statement), {});
}

void Derivations::assume(Statement statement) {
  add(std::move(statement), {entries_.size()});
}

const Statement& Derivations::statement_at(std::size_t index) const {
  if (index < entries_.size() && entries_[index].statement) return *entries_[index].statement;
  throw Rejection(Reason::step, fmt::format("constraint {} {}", index,
                                            index < entries_.size() ? "is past its stated last use"
                                                                    : "does not exist yet"));
}

bool Derivations::takes_integer_values(const LinearForm& terms) const {
  return std::all_of(terms.begin(), terms.end(), [&](const Term& term) {
    return integer_[term.variable] && is_integer(term.coefficient);
  });
}

void Derivations::inherit(Assumptions& assumptions, std::size_t from,
                          std::optional<std::size_t> except) {
  const Assumptions& more = entries_[from].assumptions;
  if (more.empty()) return;
  Assumptions both;
  both.reserve(assumptions.size() + more.size());
  std::set_union(assumptions.begin(), assumptions.end(), more.begin(), more.end(),
                 std::back_inserter(both));
  if (except && !std::binary_search(assumptions.begin(), assumptions.end(), *except)) {
    std::erase(both, *except);
  }
  assumptions = std::move(both);
  poller_.spend(assumptions.size());
}

void Derivations::release(std::size_t index) {
  if (entries_[index].last_use == entries_.size() - 1) entries_[index] = {};
}

Statement Derivations::sum_of(const Premises& premises) {
  Statement sum{.relation = Relation::equal};
  std::vector<std::size_t> variables;
  Rational product;
  for (const auto& [index, factor] : premises) {
    const Statement& premise = statement_at(index);
    const Relation relation = relation_times(premise.relation, factor);
    if (sum.relation == Relation::equal) sum.relation = relation;
    require_rule(relation == sum.relation || relation == Relation::equal,
                 "a multiplier has the wrong sign");
    for (const auto& [variable, coefficient] : premise.terms) {
      if (sums_[variable].is_zero()) variables.push_back(variable);
      mpq_mul(raw(product), raw(factor), raw(coefficient));
      poller_.watch(product);
      poller_.watch(sums_[variable] += product);
    }
    poller_.watch(premise.side);
    poller_.watch(sum.side += factor * premise.side);
  }
  std::sort(variables.begin(), variables.end());
  for (const std::size_t variable : variables) {
    if (sums_[variable].is_zero()) continue;
    sum.terms.push_back({variable, std::exchange(sums_[variable], 0)});
  }
  return sum;
}

void Derivations::combine(Statement statement, const Premises& premises, bool round) {
  Statement sum = sum_of(premises);
  if (round && !sum.is_absurd()) {
    require_rule(takes_integer_values(sum.terms),
                 "rounding needs integer coefficients on integer variables");
    if (sum.relation == Relation::equal) sum.relation = statement.relation;
    if (sum.relation == Relation::at_most) sum.side = round_down(sum.side);
    if (sum.relation == Relation::at_least) sum.side = round_up(sum.side);
  }
  require_rule(sum.dominates(statement), "the combination does not dominate the constraint");
  Assumptions assumptions;
  for (const auto& [index, factor] : premises) {
    if (!factor.is_zero()) inherit(assumptions, index);
  }
  add(std::move(statement), std::move(assumptions));
  for (const auto& premise : premises) release(premise.first);
}

Premises Derivations::completed(const Statement& statement, Premises premises,
                                const NamedBounds& named) {
  Statement sum = sum_of(premises);
  if (sum.is_absurd()) return premises;
  LinearForm excess = std::move(sum.terms);
  for (const auto& [variable, coefficient] : statement.terms) {
    poller_.watch(coefficient);
    excess.push_back({variable, -coefficient});
  }
  normalise(excess);
  for (const auto& [variable, coefficient] : excess) {
    const bool upper = (coefficient < 0) == (statement.relation == Relation::at_most);
    std::optional<std::size_t> bound = global_bounds_[variable][upper ? 1 : 0];
    if (const auto local = named.find({variable, upper}); local != named.end()) {
      tighten(bound, local->second, variable, upper);
    }
    require_rule(bound.has_value(), "the weak step needs a bound that the proof does not have");
    premises.emplace_back(*bound, -coefficient / statement_at(*bound).terms.front().coefficient);
    poller_.watch(premises.back().second);
  }
  return premises;
}

void Derivations::unsplit(Statement statement, std::size_t first, std::size_t first_case,
                          std::size_t second, std::size_t second_case) {
  require_rule(
      statement_at(first).dominates(statement) && statement_at(second).dominates(statement),
      "a branch does not dominate the constraint");
  const Statement* down = &statement_at(first_case);
  const Statement* up = &statement_at(second_case);
  if (down->relation == Relation::at_least) std::swap(down, up);
  poller_.spend(down->terms.size());
  poller_.watch(down->side);
  require_rule(down->relation == Relation::at_most && up->relation == Relation::at_least &&
                   down->terms == up->terms && takes_integer_values(down->terms) &&
                   is_integer(down->side) && up->side == down->side + 1,
               "the two cases do not cover every integer point");
  Assumptions assumptions;
  inherit(assumptions, first, first_case);
  inherit(assumptions, second, second_case);
  add(std::move(statement), std::move(assumptions));
  for (const std::size_t index : {first, first_case, second, second_case}) release(index);
}

bool Derivations::proves(const Statement& target) const {
  return entries_.back().assumptions.empty() && entries_.back().statement->dominates(target);
}

}  // namespace exact01::checker
