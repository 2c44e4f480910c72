#include "exact01/solve/branch/subtrees/root_state.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "exact01/solve/branch/subtrees/node_state.hpp"

namespace exact01::branch {
namespace {

std::vector<std::size_t> cuts_in_use(const Problem& problem) {
  std::vector<std::size_t> places;
  for (std::size_t i = problem.first_cut(); i < problem.constraints().size(); ++i) {
    if (problem.constraint(i).is_watched || std::ranges::binary_search(problem.active(), i))
      places.push_back(i);
  }
  return places;
}

/// Each cut gets the place that it had, so that bases still fit.
void add_cuts(const std::vector<StatedCut>& cuts, Workspace& space) {
  constexpr std::size_t most_places = 10'000'000;
  Problem& problem = space.problem;
  std::vector<std::size_t> vacant;
  for (const StatedCut& cut : cuts) {
    require_well_formed(cut.place >= problem.constraints().size() && cut.place < most_places);
    for (const Term& term : cut.left) {
      require_well_formed(term.variable < problem.variable_count() &&
                          is_integer(term.coefficient) && !term.coefficient.is_zero());
    }
    while (problem.constraints().size() < cut.place)
      vacant.push_back(problem.add_cut({}, 0, no_step));
    problem.add_cut(cut.left, cut.side, space.proof_log.inherit({cut.number, cut.is_lemma}));
    if (cut.is_structural) problem.mark_structural(cut.place);
    if (cut.is_watched) problem.watch(cut.place);
  }
  for (const std::size_t i : vacant) problem.remove_cut(i);
}

}  // namespace

std::vector<StepId> steps_behind_root(const Workspace& space) {
  std::vector<StepId> steps = space.box.reasons();
  for (const std::size_t i : cuts_in_use(space.problem))
    steps.push_back(space.problem.constraint(i).origin);
  return steps;
}

RootState root_state_of(Search& search) {
  const Workspace& space = search.space();
  const Problem& problem = space.problem;
  RootState root{.kind = search.kind(),
                 .prefers_shallow_nodes = search.needs_fairness(),
                 .constraints = space.proof_log.lasting_constraints(),
                 .active = problem.active(),
                 .experience = search.experience()};
  for (std::size_t j = 0; j < problem.variable_count(); ++j) {
    const Variable& variable = problem.model().variables[j];
    if (problem.is_integer(j) && !variable.integer && !variable.is_fixed())
      root.implied_integers.push_back(j);
    for (const End end : {End::lower, End::upper}) {
      const Value* value = space.box.at(j, end);
      if (value != nullptr && value->exact != (end == End::lower ? variable.lower : variable.upper))
        root.bounds.push_back({slot_of(j, end), value->exact});
    }
  }
  // A cut may have had fixed variables folded into its side. The bounds say as much to the checker.
  for (const std::size_t i : cuts_in_use(problem)) {
    const Constraint& row = problem.constraint(i);
    const ProofLog::Place published = space.proof_log.place_of(row.origin);
    StatedCut& cut = root.cuts.emplace_back(StatedCut{.place = i,
                                                      .number = published.number,
                                                      .is_lemma = published.is_lemma,
                                                      .side = *row.upper,
                                                      .is_structural = row.is_structural,
                                                      .is_watched = row.is_watched});
    cut.left.reserve(row.entries.size());
    for (const Entry& entry : row.entries) cut.left.push_back({entry.variable, {entry.exact}});
  }
  return root;
}

void begin_from(const RootState& root, Search& search) {
  Workspace& space = search.space();
  Problem& problem = space.problem;
  for (const std::size_t j : root.implied_integers) {
    require_well_formed(j < problem.variable_count() && !problem.is_integer(j) &&
                        !problem.column(j).empty());
    problem.mark_integer(j);
  }
  for (const StatedBound& bound : root.bounds) {
    space.box.tighten(change_of(bound, space));
    require_well_formed(!space.box.is_crossed(bound.slot / 2));
  }
  space.proof_log.number_after(root.constraints);
  add_cuts(root.cuts, space);
  require_well_formed(std::ranges::adjacent_find(root.active, std::greater_equal()) ==
                      root.active.end());
  for (const std::size_t i : root.active) {
    require_well_formed(i < problem.cutoff_index() || problem.is_cut(i));
  }
  problem.set_active(root.active);
  search.begin_from(root.experience);
}

}  // namespace exact01::branch
