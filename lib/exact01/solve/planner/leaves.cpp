#include "exact01/solve/planner/leaves.hpp"

#include <utility>

#include "exact01/solve/equality/run_units.hpp"
#include "exact01/solve/planner/engines.hpp"

namespace exact01 {

LeafSolver leaf_solver() {
  return [](const EqualityView& view, const Query& query, double seconds,
            const Budget& budget) -> std::optional<SolvedLeaf> {
    // Starting threads would cost a small leaf more than it gains.
    constexpr double seconds_worth_threads = 0.005;
    const auto search = quickest_search(view.system, query, seconds, budget.silent());
    if (!search) return std::nullopt;
    const bool small = search->estimate().seconds < seconds_worth_threads;
    Findings findings;
    const UnitSearch& last = *run_units(*search, view.system, query, findings,
                                        small ? budget.silent().with_threads(1) : budget);
    return SolvedLeaf{std::move(findings), last.closing_step(view.variables), last.name()};
  };
}

}  // namespace exact01
