#include "exact01/checker/vipr/model_match.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <string>
#include <unordered_map>

#include "exact01/checker/inequality.hpp"
#include "exact01/checker/rejection.hpp"

namespace exact01::checker {
namespace {

std::optional<std::vector<std::size_t>> match_names(const Model& model,
                                                    const std::vector<std::string_view>& names,
                                                    std::string (*spelling)(std::string_view)) {
  std::unordered_map<std::string, std::size_t> unused;
  for (std::size_t j = 0; j < names.size(); ++j) unused[spelling(model.variables[j].name)] = j;
  std::vector<std::size_t> indices;
  indices.reserve(names.size());
  for (const std::string_view name : names) {
    const auto entry = unused.extract(std::string(name));
    if (!entry) return std::nullopt;
    indices.push_back(entry.mapped());
  }
  return indices;
}

std::string plain_name(std::string_view name) {
  return std::string(name);
}

/// SCIP's name for a variable of its working copy.
std::string transformed_name(std::string_view name) {
  return "t_" + std::string(name);
}

}  // namespace

std::vector<std::size_t> match_variables(const Model& model,
                                         const std::vector<std::string_view>& names) {
  if (names.size() != model.variables.size()) {
    throw Rejection(Reason::model, fmt::format("the file has {} variables, but the model has {}",
                                               names.size(), model.variables.size()));
  }
  for (const auto spelling : {vipr_name, plain_name, transformed_name}) {
    if (auto indices = match_names(model, names, spelling)) return std::move(*indices);
  }
  std::vector<std::size_t> indices(names.size());
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

std::optional<Rational> objective_scale(const Model& model, const LinearForm& terms, Sense sense,
                                        Poller& poller) {
  Objective own = model.objective.value_or(Objective());
  normalise(own.terms);
  const int sign = own.sense == sense ? 1 : -1;
  if (own.terms.size() != terms.size()) return std::nullopt;
  Rational scale = terms.empty() ? sign : terms[0].coefficient / own.terms[0].coefficient;
  for (Term& term : own.terms) poller.watch(term.coefficient *= scale);
  if (own.terms != terms || scale.sign() != sign) return std::nullopt;
  return scale;
}

ModelFacts::ModelFacts(const Model& model, Poller& poller) : poller_(poller), box_(model) {
  for (const Row& row : model.rows) {
    LinearForm terms = row.terms;
    normalise(terms);
    if (row.upper) learn(terms, *row.upper, 1);
    if (row.lower) learn(terms, *row.lower, -1);
  }
}

auto ModelFacts::scaled(const LinearForm& terms, const Rational& side, int sign) const
    -> std::pair<Direction, Rational> {
  Rational unit = terms.empty() ? 1 : 0;
  for (const Term& term : terms) {
    poller_.watch(term.coefficient);
    poller_.watch(unit = common_unit(unit, term.coefficient));
  }
  unit *= sign;
  Direction direction;
  direction.reserve(terms.size());
  for (const auto& [variable, coefficient] : terms) {
    poller_.watch(direction.emplace_back(variable, numerator(coefficient / unit)).second);
  }
  return {std::move(direction), side / unit};
}

void ModelFacts::learn(const LinearForm& terms, const Rational& side, int sign) {
  auto [direction, limit] = scaled(terms, side, sign);
  if (direction.size() == 1) {
    const auto& [variable, one] = direction.front();
    box_.tighten(variable, one > 0 ? Side::upper : Side::lower, limit * one);
    return;
  }
  const auto on_integer = [&](const Term& term) { return box_.is_integer(term.variable); };
  if (std::all_of(terms.begin(), terms.end(), on_integer)) limit = round_down(limit);
  Rational& known = limits_.try_emplace(std::move(direction), limit).first->second;
  if (limit < known) known = limit;
}

bool ModelFacts::implies(const LinearForm& terms, const Rational& side, int sign) const {
  const auto [direction, limit] = scaled(terms, side, sign);
  const auto known = limits_.find(direction);
  if (box_.is_empty() || (known != limits_.end() && known->second <= limit)) return true;
  ProductSum greatest;
  for (const auto& [variable, coefficient] : direction) {
    const Bound& bound = box_.bound(variable, coefficient > 0 ? Side::upper : Side::lower);
    if (!bound) return false;
    greatest.add(coefficient, *bound, poller_);
  }
  return greatest.value() <= limit;
}

bool ModelFacts::implies(const Statement& statement) const {
  const auto& [terms, relation, side] = statement;
  return (relation == Relation::at_least || implies(terms, side, 1)) &&
         (relation == Relation::at_most || implies(terms, side, -1));
}

}  // namespace exact01::checker
