#pragma once

// Which methods run, and in what order.

#include <optional>
#include <vector>

#include "exact01/solve/planner/attempt.hpp"

namespace exact01 {

/// The time within which the paper's three solvers are worth running just to check each other.
inline constexpr double cross_check_seconds = 1;

/// The model as an equality system, unless it is none or too large to write out densely.
std::optional<EqualityView> modest_equality_view(const Job& job);

/// The paper's three solvers, if together they are expected within `cross_check_seconds`.
std::vector<Attempt> attempt_paper_if_quick(const Job& job, const EqualityView& view);

/// `--method auto`.
std::vector<Attempt> attempt_automatically(const Job& job);

/// Whether a job with a checkpoint or a shard goes by branching, and not by tables or the lattice.
bool is_recorded_by_branching(const Job& job);

/// `--method all`.
std::vector<Attempt> attempt_all_methods(const Job& job);

/// The search for `--method auto|fast|lattice` when it has to be cut into units: the one that the
/// job's checkpoint began, or else the quickest. Throws Stopped if there is none.
std::unique_ptr<UnitSearch> prepare_resumable_search(const Job& job, const EqualityView& view);

}  // namespace exact01
