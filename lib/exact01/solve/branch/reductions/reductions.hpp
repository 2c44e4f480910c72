#pragma once

// Finds what may be assumed without loss of generality. The checker's `reduced_model` confirms it.

#include <cstddef>
#include <vector>

#include "exact01/certificate/reductions.hpp"
#include "exact01/solve/branch/task.hpp"

namespace exact01::branch {

/// Those that the task allows and that are likely to help.
Reductions find_reductions(Task& task);

/// The continuous variables of the objective and all that rows tie to them, if they may be taken
/// as whole, as a makespan over whole durations may. Otherwise none.
std::vector<std::size_t> whole_variables(const Model& model);

/// Sets the leaders and symmetries: for each leader, one for each variable that can take its place
/// while the earlier leaders keep theirs.
void find_symmetries(const Model& model, const Budget& budget, Reductions& reductions);

/// Where equalities tie unbounded integers together, the coordinates of their solutions in a
/// reduced basis. Branching on those ends, as Aardal, Hurkens and Lenstra show, where branching on
/// the variables may not.
std::vector<LinearForm> lattice_coordinates(const Model& model, const Budget& budget);

}  // namespace exact01::branch
