#include "exact01/checker/reduced_model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <string>

#include "exact01/checker/rejection.hpp"

namespace exact01::checker {
namespace {

void require_reduction(bool holds, const char* otherwise) {
  if (!holds) throw Rejection(Reason::step, std::string("reductions: ") + otherwise);
}

/// Divided by the size of its chosen coefficients, the row must read x − y + an integer, or ±x + an
/// integer, between whole sides. Then rounding x + θ and y + θ down, for any θ, keeps it true.
void require_difference(const Model& model, const Row& row, const std::vector<bool>& chosen,
                        Poller& poller) {
  std::vector<Rational> own;
  for (const auto& [j, coefficient] : row.terms) {
    poller.spend();
    if (chosen[j]) own.push_back(coefficient);
  }
  if (own.empty()) return;
  require_reduction(own.size() == 1 || (own.size() == 2 && own[0] == -own[1]),
                    "a row holds more than a difference of whole variables");
  for (const auto& [j, coefficient] : row.terms) {
    poller.watch(coefficient);
    require_reduction(chosen[j] || (model.variables[j].integer && is_integer(coefficient / own[0])),
                      "beside a whole variable stands a term that need not be an integer");
  }
  for (const Bound& side : {row.lower, row.upper}) {
    require_reduction(!side || is_integer(*side / own[0]),
                      "a row with a whole variable has a side that is not whole");
  }
}

/// Over θ from 0 to 1 the rounded points average to the given one, so one of them is no worse.
void make_whole(Model& model, const std::vector<std::size_t>& variables, Poller& poller) {
  std::vector<bool> chosen(model.variables.size());
  for (const std::size_t j : variables) {
    require_reduction(j < chosen.size() && !model.variables[j].integer,
                      "only a continuous variable can be taken as whole");
    for (const Bound& bound : {model.variables[j].lower, model.variables[j].upper}) {
      require_reduction(!bound || is_integer(*bound), "a whole variable has a fractional bound");
    }
    chosen[j] = true;
  }
  for (const Row& row : model.rows) require_difference(model, row, chosen, poller);
  for (const std::size_t j : variables) model.variables[j].integer = true;
}

/// Among the images of a point under all symmetries, one has the lexicographically greatest
/// leaders. It meets every such row, or the symmetry would map it to a greater one.
Row leader_row(const std::vector<std::size_t>& leaders, const Permutation& symmetry,
               Poller& poller) {
  for (const std::size_t leader : leaders) {
    poller.spend(symmetry.size());
    for (const auto& [j, image] : symmetry) {
      if (j != leader || image == j) continue;
      return {"symmetry", {{leader, 1}, {image, -1}}, Rational(0), Bound()};
    }
  }
  throw Rejection(Reason::step, "reductions: a symmetry moves no leader");
}

void add_definition(Model& model, LinearForm form, Poller& poller) {
  poller.step();
  std::size_t least = 0;
  for (const auto& [j, coefficient] : form) {
    poller.watch(coefficient);
    require_reduction(j >= least, "a definition must list its variables in rising order");
    least = j + 1;
    require_reduction(
        j < model.variables.size() && model.variables[j].integer && is_integer(coefficient),
        "a definition needs integer coefficients on integer variables");
  }
  std::string name = fmt::format("defined variable {}", model.variables.size());
  form.push_back({model.add_integer(std::move(name), Bound(), Bound()), -1});
  model.add_row("definition", std::move(form), Relation::equal, 0);
}

}  // namespace

SymmetryTest::SymmetryTest(const Model& model, Poller& poller)
    : model_(model), poller_(poller), identity_(model.variables.size()), costs_(identity_.size()) {
  std::iota(identity_.begin(), identity_.end(), 0);
  for (const Row& row : model.rows) rows_.insert(image_of(row, identity_));
  if (!model.objective) return;
  for (const auto& [j, coefficient] : model.objective->terms) costs_[j] = coefficient;
}

SymmetryTest::SortedRow SymmetryTest::image_of(const Row& row,
                                               const std::vector<std::size_t>& image) const {
  std::vector<std::pair<std::size_t, Rational>> terms;
  terms.reserve(row.terms.size());
  for (const auto& [j, coefficient] : row.terms) {
    poller_.watch(coefficient);
    terms.emplace_back(image[j], coefficient);
  }
  std::sort(terms.begin(), terms.end());
  return {std::move(terms), row.lower, row.upper};
}

const char* SymmetryTest::fault_of(const Permutation& permutation) const {
  std::vector<std::size_t> image = identity_;
  for (const auto& [from, to] : permutation) {
    if (from >= image.size() || to >= image.size()) return "a symmetry names no variable";
    if (image[from] != from || from == to) return "a symmetry lists a variable without need";
    image[from] = to;
    const Variable& a = model_.variables[from];
    const Variable& b = model_.variables[to];
    poller_.spend(1 + a.values.size());
    if (std::tie(a.integer, a.lower, a.upper, a.values, costs_[from]) !=
        std::tie(b.integer, b.lower, b.upper, b.values, costs_[to])) {
      return "a symmetry changes a variable's domain or cost";
    }
  }
  std::vector<bool> reached(image.size());
  for (const std::size_t to : image) {
    if (reached[to]) return "a symmetry is no permutation";
    reached[to] = true;
  }
  poller_.spend(image.size());
  const auto moves = [&](const Term& term) { return image[term.variable] != term.variable; };
  for (const Row& row : model_.rows) {
    poller_.spend(row.terms.size());
    if (std::any_of(row.terms.begin(), row.terms.end(), moves) &&
        !rows_.contains(image_of(row, image))) {
      return "a symmetry maps a row to none of the model's";
    }
  }
  return nullptr;
}

Model reduced_model(const Model& model, const Reductions& reductions, bool keeps_objective,
                    Poller& poller) {
  // The copy, and the sorted rows of a SymmetryTest.
  constexpr std::size_t bytes_per_term = 256;
  for (const Row& row : model.rows) poller.require_memory(bytes_per_term * row.terms.size());
  // Each of these adds a row and perhaps a variable, here and to the checker's own state.
  constexpr std::size_t bytes_per_addition = 1024;
  poller.require_memory(bytes_per_addition *
                        (reductions.symmetries.size() + reductions.definitions.size()));
  Model reduced = model;
  if (!keeps_objective) reduced.objective.reset();
  make_whole(reduced, reductions.whole, poller);
  if (!reductions.symmetries.empty()) {
    // The symmetries are those of the model with its whole variables, and without these rows.
    const SymmetryTest test(reduced, poller);
    std::vector<Row> rows;
    for (const Permutation& symmetry : reductions.symmetries) {
      const char* fault = test.fault_of(symmetry);
      require_reduction(fault == nullptr, fault);
      rows.push_back(leader_row(reductions.leaders, symmetry, poller));
    }
    for (Row& row : rows) reduced.rows.push_back(std::move(row));
  }
  for (const LinearForm& form : reductions.definitions) add_definition(reduced, form, poller);
  return reduced;
}

}  // namespace exact01::checker
