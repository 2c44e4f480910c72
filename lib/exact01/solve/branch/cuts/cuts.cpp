#include "exact01/solve/branch/cuts/cuts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "exact01/solve/branch/cuts/mir.hpp"
#include "exact01/solve/branch/tree/branching.hpp"

namespace exact01::branch {
namespace {

constexpr std::size_t most_tableau_rows = 60;
constexpr std::size_t most_cuts_per_round = 100;
constexpr double most_parallel = 0.95;

std::vector<Mir> row_cuts(const Workspace& space, const NodeLp& node_lp) {
  std::vector<Mir> found;
  for (std::size_t i = 0; i < space.problem.cutoff_index(); ++i) {
    space.task.budget.poll();
    for (const int sign : {1, -1}) {
      if (!space.problem.constraint(i).side(sign)) continue;
      if (auto cut = mir_of_row(space, node_lp.point, i, sign)) found.push_back(std::move(*cut));
    }
  }
  return found;
}

void add_tableau_cuts(const Workspace& space, Relaxation& relaxation, const NodeLp& node_lp,
                      std::vector<Mir>& found) {
  std::vector<Candidate> sources = candidates(space, node_lp);
  std::sort(sources.begin(), sources.end(), [](const Candidate& a, const Candidate& b) {
    return std::abs(a.fraction - 0.5) < std::abs(b.fraction - 0.5);
  });
  sources.resize(std::min(sources.size(), most_tableau_rows));
  for (const Candidate& source : sources) {
    space.task.budget.poll();
    auto cut = mir_of_sum(space, node_lp.point, relaxation.tableau_row(source.variable));
    if (cut) found.push_back(std::move(*cut));
  }
}

double cosine(const Mir& a, const Mir& b) {
  double product = 0;
  auto other = b.left.begin();
  for (const auto& [j, coefficient] : a.left) {
    while (other != b.left.end() && other->first < j) ++other;
    if (other != b.left.end() && other->first == j) product += coefficient * other->second;
  }
  return product / (a.norm * b.norm);
}

}  // namespace

std::size_t separate_cuts(Workspace& space, Relaxation& relaxation, const NodeLp& node_lp) {
  const Problem& problem = space.problem;
  std::vector<Mir> found = row_cuts(space, node_lp);
  add_tableau_cuts(space, relaxation, node_lp, found);
  std::sort(found.begin(), found.end(),
            [](const Mir& a, const Mir& b) { return a.score() > b.score(); });

  // Dense cuts slow every later node, so a round may add only so many entries.
  std::size_t room = 500 + problem.entry_count() / 2;
  std::vector<const Mir*> added;
  for (const Mir& cut : found) {
    if (added.size() == most_cuts_per_round) break;
    const auto is_parallel = [&](const Mir* other) { return cosine(cut, *other) > most_parallel; };
    if (cut.left.size() > room || std::any_of(added.begin(), added.end(), is_parallel)) continue;
    space.task.budget.poll();
    if (!add_mir(space, cut, node_lp.point)) continue;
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
