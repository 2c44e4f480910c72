#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <string_view>

namespace exact01::branch {

/// The parts of the search that it can do without. None changes a result.
enum class Technique {
  whole_variables,
  symmetry,
  lattice_reformulation,
  coefficient_tightening,
  probing,
  restarts,
  mir_cuts,
  cut_set_cuts,
  gomory_cuts,
  cover_cuts,
  clique_cuts,
  implied_bound_cuts,
  zero_half_cuts,
  tree_cuts,
  diving,
  feasibility_pump,
  neighbourhood_search,
  conflict_learning,
};

/// In the order of `Technique`. The statistics count under these names how often each gained.
inline constexpr std::array<std::string_view, 18> technique_names = {
    "whole_variables",      "symmetries",     "lattice_variables", "tightened_rows",
    "probing_fixings",      "restarts",       "mir_cuts",          "cut_set_cuts",
    "gomory_cuts",          "cover_cuts",     "clique_cuts",       "implied_bound_cuts",
    "zero_half_cuts",       "tree_cuts",      "diving_points",     "pump_points",
    "neighbourhood_points", "learned_clauses"};

struct Tactics {
  std::bitset<technique_names.size()> off;
  /// Use each technique even where the model is too small, or the search too young, for it to pay.
  bool eager = false;
  /// In the seconds of `Workspace::work`: how long the top of the tree is searched before it is cut
  /// into subtrees, and how long a worker then goes between reports.
  double work_for_top = 0.25;
  double work_per_order = 0.02;

  [[nodiscard]] bool uses(Technique technique) const {
    return !off[static_cast<std::size_t>(technique)];
  }
};

}  // namespace exact01::branch
