#include "exact01/solve/branch/reductions/colouring.hpp"

#include <algorithm>
#include <utility>

namespace exact01::branch {
namespace {

Colour mixed(Colour a, Colour b) {
  const Colour product = (a ^ (a >> 31U) ^ (b * 0x9e3779b97f4a7c15U)) * 0xbf58476d1ce4e5b9U;
  return product ^ (product >> 29U);
}

Colour colour_of(const Bound& value) {
  if (!value) return 1;
  constexpr unsigned long prime = 4'294'967'291;
  return mixed(mpz_fdiv_ui(mpq_numref(raw(*value)), prime),
               mpz_fdiv_ui(mpq_denref(raw(*value)), prime));
}

std::size_t distinct_colours(Colouring colours) {
  std::sort(colours.begin(), colours.end());
  return static_cast<std::size_t>(std::unique(colours.begin(), colours.end()) - colours.begin());
}

}  // namespace

ModelGraph::ModelGraph(const Model& model, const Budget& budget) : model_(model), poller_(budget) {
  for (const Row& row : model.rows) {
    sides_.push_back(mixed(colour_of(row.lower), colour_of(row.upper)));
    std::vector<Edge>& edges = rows_.emplace_back();
    for (const auto& [j, coefficient] : row.terms) edges.push_back({j, colour_of(coefficient)});
  }
}

Colouring ModelGraph::first_colouring() {
  Colouring colours;
  for (const Variable& variable : model_.variables) {
    const Colour kind = 2 * variable.values.size() + (variable.integer ? 1 : 0);
    colours.push_back(mixed(mixed(colour_of(variable.lower), colour_of(variable.upper)), kind));
  }
  if (model_.objective) {
    for (const auto& [j, cost] : model_.objective->terms)
      colours[j] = mixed(colours[j], colour_of(cost));
  }
  return refined(std::move(colours));
}

Colouring ModelGraph::singled_out(Colouring colours, std::size_t j) {
  colours[j] = mixed(colours[j], 1);
  return refined(std::move(colours));
}

Colouring ModelGraph::refined(Colouring colours) {
  constexpr std::size_t most_rounds = 50;
  std::size_t distinct = 0;
  for (std::size_t round = 0; round < most_rounds && distinct < colours.size(); ++round) {
    // Sums do not depend on the order of rows or terms.
    Colouring around(colours.size());
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      Colour row = sides_[i];
      for (const Edge& edge : rows_[i]) row += mixed(colours[edge.variable], edge.coefficient);
      for (const Edge& edge : rows_[i]) around[edge.variable] += mixed(row, edge.coefficient);
      work_ += rows_[i].size();
      poller_.spend(rows_[i].size());
    }
    for (std::size_t j = 0; j < colours.size(); ++j) colours[j] = mixed(colours[j], around[j]);
    work_ += 10 * colours.size();
    const std::size_t now = distinct_colours(colours);
    if (std::exchange(distinct, now) == now) break;
  }
  return colours;
}

}  // namespace exact01::branch
