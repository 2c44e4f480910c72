#include "exact01/solve/branch/cuts/cut_round.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace exact01::branch {
namespace {

constexpr std::size_t most_cuts_per_round = 100;
constexpr double most_parallel = 0.95;

double cosine(const CutShape& a, const CutShape& b) {
  double product = 0;
  auto other = b.left.begin();
  for (const auto& [j, coefficient] : a.left) {
    while (other != b.left.end() && other->first < j) ++other;
    if (other != b.left.end() && other->first == j) product += coefficient * other->second;
  }
  return product / (a.norm * b.norm);
}

}  // namespace

Separators all_separators(Workspace& space, Relaxation& relaxation) {
  Separators separators;
  separators.push_back(row_separator(space));
  separators.push_back(gomory_separator(space, relaxation));
  return separators;
}

std::size_t separate_cuts(Workspace& space, const Separators& separators, const NodeLp& node_lp) {
  const Problem& problem = space.problem;
  std::vector<CutCandidate> found;
  for (const auto& separator : separators) separator->separate(node_lp, found);
  std::sort(found.begin(), found.end(), [](const CutCandidate& a, const CutCandidate& b) {
    return a.shape.score() > b.shape.score();
  });

  // Dense cuts slow every later node, so a round may add only so many entries.
  std::size_t room = 500 + problem.entry_count() / 2;
  std::vector<const CutShape*> added;
  for (const CutCandidate& candidate : found) {
    const CutShape& cut = candidate.shape;
    if (added.size() == most_cuts_per_round) break;
    const auto is_parallel = [&](const CutShape* other) {
      return cosine(cut, *other) > most_parallel;
    };
    if (cut.left.size() > room || std::any_of(added.begin(), added.end(), is_parallel)) continue;
    space.task.budget.poll();
    if (!candidate.add()) continue;
    added.push_back(&cut);
    room -= cut.left.size();
  }
  space.task.statistics["cuts"] += added.size();
  return added.size();
}

void retire_slack_cuts(Problem& problem, const Basis& basis, std::size_t first) {
  std::vector<std::size_t> active = problem.active();
  std::erase_if(active, [&](std::size_t i) {
    const std::size_t place = problem.variable_count() + i;
    return i >= first && place < basis.size() && basis[place] == BasisStatus::basic;
  });
  problem.set_active(std::move(active));
}

}  // namespace exact01::branch
