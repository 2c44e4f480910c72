#include <algorithm>
#include <map>
#include <utility>

#include "exact01/solve/branch/lp/sparse_lu.hpp"
#include "exact01/solve/branch/problem.hpp"
#include "exact01/solve/branch/reductions/reductions.hpp"
#include "exact01/solve/lattice/reduction.hpp"

namespace exact01::branch {
namespace {

constexpr std::size_t most_lattice_variables = 60;
constexpr std::size_t most_lattice_bits = 200;

/// An equality over integers, one of them too wide to enumerate, that is more than a plain sum.
bool suits_lattice(const Model& model, const Row& row) {
  constexpr unsigned widest_to_enumerate = 1000;
  bool has_wide = false;
  bool is_plain = true;
  for (const auto& [j, coefficient] : row.terms) {
    const Variable& variable = model.variables[j];
    if (!variable.integer) return false;
    has_wide = has_wide || !variable.lower || !variable.upper ||
               *variable.upper - *variable.lower > widest_to_enumerate;
    is_plain = is_plain && abs(coefficient) == abs(row.terms.front().coefficient);
  }
  return row.is_equality() && has_wide && !is_plain;
}

}  // namespace

std::vector<LinearForm> lattice_coordinates(const Model& model, const Budget& budget) {
  std::vector<Constraint> rows;
  std::map<std::size_t, std::size_t> places;
  std::vector<std::size_t> variables;
  for (const Row& row : model.rows) {
    if (!suits_lattice(model, row)) continue;
    for (const Term& term : row.terms) {
      if (places.emplace(term.variable, places.size()).second) variables.push_back(term.variable);
    }
    if (std::max(variables.size(), rows.size()) > most_lattice_variables) return {};
    rows.emplace_back(row.terms, Bound(), Bound());
  }
  if (rows.empty()) return {};

  // Each unit vector with its image. If images weigh enough, reduction brings the kernel to the
  // front.
  const std::size_t n = variables.size();
  lattice::Basis basis(n, lattice::Vector(n + rows.size()));
  for (std::size_t k = 0; k < n; ++k) basis[k][k] = 1;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const Entry& entry : rows[i].entries) basis[places[entry.variable]][n + i] = entry.exact;
  }
  const std::size_t bits = lattice::widest_entry(basis);
  if (bits > most_lattice_bits) return {};
  lattice::Vector weights(n, 1);
  weights.resize(n + rows.size(), Integer(1) << (n + (bits + 4) * rows.size()));
  basis = lattice::suggest_lll(basis, weights, budget);

  // The coordinate along one vector is the form that is 1 on it and 0 on all others.
  std::vector<LinearForm> vectors(basis.size());
  for (std::size_t k = 0; k < basis.size(); ++k) {
    for (std::size_t c = 0; c < n; ++c) {
      if (!basis[k][c].is_zero()) vectors[k].push_back({c, Rational(basis[k][c])});
    }
  }
  const SparseLu lu(std::move(vectors), n, budget);
  std::vector<LinearForm> coordinates;
  for (std::size_t k = 0; k < basis.size(); ++k) {
    const auto image = basis[k].begin() + static_cast<std::ptrdiff_t>(n);
    if (std::any_of(image, basis[k].end(), [](const Integer& entry) { return entry != 0; }))
      continue;
    std::vector<Rational> unit(basis.size());
    unit[k] = 1;
    const std::vector<Rational> form = lu.solve(std::move(unit));
    if (common_denominator(form) != 1) return {};
    LinearForm& coordinate = coordinates.emplace_back();
    for (std::size_t c = 0; c < n; ++c) {
      if (!form[c].is_zero()) coordinate.push_back({variables[c], form[c]});
    }
    normalise(coordinate);
  }
  return coordinates;
}

}  // namespace exact01::branch
