#include "exact01/solve/equality/search_progress.hpp"

namespace exact01 {

void SearchProgress::offer(const Findings& found, std::size_t rank) {
  if (!found.best) return;
  if (findings.improved_by(found.cost) || (found.cost == findings.cost && rank <= best_rank)) {
    findings.best = found.best;
    findings.cost = found.cost;
    best_rank = rank;
  }
}

void SearchProgress::add(const Findings& found, std::size_t rank) {
  offer(found, rank);
  findings.count += found.count;
  for (const auto& [name, value] : found.statistics) findings.statistics[name] += value;
}

bool SearchProgress::needs(std::size_t unit, bool wants_any) const {
  return !done[unit] && !(wants_any && findings.best && best_rank <= rank_of(unit));
}

}  // namespace exact01
