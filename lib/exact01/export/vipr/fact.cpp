#include "exact01/export/vipr/fact.hpp"

#include <algorithm>

namespace exact01::checker {
namespace {

void add_sparse(Sparse& sum, const Sparse& other, const Rational& factor) {
  for (const auto& [index, value] : other) {
    const auto entry = sum.try_emplace(index).first;
    entry->second += factor * value;
    if (entry->second.is_zero()) sum.erase(entry);
  }
}

LinearForm form_of(const Sparse& terms) {
  LinearForm form;
  form.reserve(terms.size());
  for (const auto& [variable, coefficient] : terms) form.push_back({variable, coefficient});
  return form;
}

}  // namespace

Fact& Fact::add(const Fact& other, const Rational& factor) {
  add_sparse(terms, other.terms, factor);
  add_sparse(premises, other.premises, factor);
  if (!other.side.is_zero()) side += factor * other.side;
  if (!other.debt.is_zero()) debt += factor * other.debt;
  return *this;
}

Sparse sparse_of(const LinearForm& terms) {
  Sparse sparse;
  for (const auto& [variable, coefficient] : terms) sparse.emplace(variable, coefficient);
  return sparse;
}

Fact fact_of(const Statement& statement, std::size_t line, int sign) {
  return Fact{sparse_of(statement.terms), statement.side, 0, {{line, 1}}}.times(sign);
}

FactWriter::FactWriter(const Model& model, const Goal& goal, Listing& listing)
    : listing_(listing),
      cutoff_{sparse_of(goal.cost), goal.limit, 1},
      has_cutoff_(goal.has_cutoff),
      objective_sign_(model.objective && model.objective->sense == Sense::maximise ? -1 : 1) {}

void FactWriter::define(std::size_t j, Fact equation) {
  definitions_.erase(j);
  equation.add(substitution(equation.terms), 1);
  definitions_[j] = std::move(equation);
}

Fact FactWriter::substitution(const Sparse& terms) const {
  Fact equations;
  for (const auto& [j, coefficient] : terms) {
    const auto definition = definitions_.find(j);
    if (definition != definitions_.end()) equations.add(definition->second, -coefficient);
  }
  return equations;
}

Statement FactWriter::statement_of(const Fact& fact) const {
  if (fact.debt.is_zero()) return {form_of(fact.terms), Relation::at_most, fact.side};
  Sparse terms = fact.terms;
  add_sparse(terms, cutoff_.terms, -fact.debt);
  return {form_of(terms), Relation::at_most, fact.side - fact.debt * cutoff_.side};
}

std::size_t FactWriter::add_line(const Fact& fact) {
  return listing_.add_sum(statement_of(fact), "lin", fact.premises);
}

Fact FactWriter::state(Fact fact) {
  if (fact.premises.size() > 1) fact.premises = {{add_line(fact), 1}};
  return fact;
}

Fact FactWriter::round(Fact fact) {
  if (is_integer(fact.side)) return state(std::move(fact));
  const Fact equations = substitution(fact.terms);
  fact.add(equations, 1);
  // A sum of equations is an equation, which VIPR does not round.
  const auto is_equation = [&](const auto& premise) { return listing_.is_equality(premise.first); };
  if (std::all_of(fact.premises.begin(), fact.premises.end(), is_equation)) {
    fact.premises = {{add_line(fact), 1}};
  }
  fact.side = round_down(fact.side);
  fact.premises = {{listing_.add_sum(statement_of(fact), "rnd", fact.premises), 1}};
  return state(std::move(fact.add(equations, -1)));
}

SplitFacts FactWriter::split(const Sparse& terms, const Integer& threshold) {
  const Fact equations = substitution(terms);
  const Statement down = statement_of(Fact{terms, threshold}.add(equations, 1));
  const Statement up{down.terms, Relation::at_least, down.side + 1};
  const Cases cases{listing_.add_axiom(down, "asm"), listing_.add_axiom(up, "asm")};
  return {cases, fact_of(down, cases.down, 1).add(equations, -1),
          fact_of(up, cases.up, -1).add(equations, 1)};
}

/// `sol` gives c·x ≤ z as a line, which can stand in for the cutoff where strictness is not needed.
void FactWriter::cancel_debt(Fact& fact) {
  if (fact.debt.is_zero()) return;
  if (!solution_reaches_cutoff_) {
    throw Stopped(StopCause::beyond_method,
                  "VIPR cannot express a split cut that rests on this strict objective cutoff");
  }
  const Statement weak{form_of(cutoff_.terms), Relation::at_most, cutoff_.side};
  fact.premises[listing_.add_axiom(weak, "sol")] = std::exchange(fact.debt, 0);
}

Fact FactWriter::unsplit(Cases cases, Fact down, Fact up) {
  if (down.debt != up.debt) {
    cancel_debt(down);
    cancel_debt(up);
  }
  const std::size_t down_line = add_line(down);
  const std::size_t up_line = add_line(up);
  Fact both{down.terms, std::max(down.side, up.side), down.debt};
  both.premises = {{listing_.add_unsplit(statement_of(both), cases, down_line, up_line), 1}};
  return both;
}

Statement FactWriter::conclusion(bool absurd) const {
  if (absurd) return {{}, Relation::at_least, 1};
  const Fact objective = cutoff_.times(objective_sign_);
  return {form_of(objective.terms), objective_sign_ > 0 ? Relation::at_least : Relation::at_most,
          objective.side};
}

std::size_t FactWriter::conclude(const Fact& contradiction) {
  const bool absurd = contradiction.debt.is_zero();
  // The lines give −debt·c·x ≤ side − debt·z, and the side is at most 0.
  const Rational factor = absurd ? Rational(-1) : -objective_sign_ / contradiction.debt;
  return listing_.add_sum(conclusion(absurd), "lin", contradiction.times(factor).premises);
}

std::size_t FactWriter::join_conclusions(Cases cases, std::size_t down, std::size_t up) {
  const bool absurd = listing_.is_absurd(down) && listing_.is_absurd(up);
  return listing_.add_unsplit(conclusion(absurd), cases, down, up);
}

void FactWriter::finish(std::size_t conclusion_line) {
  listing_.add_sum(conclusion(!has_cutoff_), "lin", {{conclusion_line, 1}});
}

}  // namespace exact01::checker
