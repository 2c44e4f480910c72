#include "exact01/solve/branch/searched_model.hpp"

#include <utility>

#include "exact01/checker/reduced_model.hpp"

namespace exact01::branch {

SearchedModel::SearchedModel(const Model& given, const Budget& budget) : given_(given) {
  if (given.logic.empty()) return;
  Poller poller(budget);
  expansion_ = checker::expand(given, poller);
}

void SearchedModel::reduce(Reductions reductions, const Budget& budget) {
  if (reductions.empty()) return;
  Poller poller(budget);
  reduced_ = checker::reduced_model(linear(), reductions, true, poller);
  reductions_ = std::move(reductions);
}

}  // namespace exact01::branch
