#pragma once

// Certified lattice enumeration. docs/lattice.md describes it and derives its error bound.

#include <cmath>
#include <memory>

#include "exact01/solve/equality/incomplete_search.hpp"
#include "exact01/solve/equality/notebook.hpp"

namespace exact01 {

/// The cost of a first reduction and of estimating the tree from it. Takes microseconds.
Estimate estimate_lattice_preparation(const EqualitySystem& system);

struct LatticeTerms {
  /// The complete search is declined if, after the first reduction, it is expected to take more
  /// than this, or still is once half that time has gone into reducing.
  double give_up_seconds = HUGE_VAL;
  /// Prepares the search that takes its place if that happens after the beams.
  SearchMaker rival;
  /// The first beams, up to this cost, are part of the preparation, and so not shared or saved.
  double own_beam_seconds = 0.1;
  Notebook* notebook = nullptr;  ///< Must outlive the search.
};

/// Reduces the lattice of `system`, with an effort in proportion to its tree, and cuts the tree
/// into units. Returns nullptr if the terms decline it. Throws Stopped.
///
/// If any solution will do, beams come first: the result is then an IncompleteSearch, with the tree
/// as its sequel, unless the preparation has run them all.
std::unique_ptr<UnitSearch> prepare_lattice(const EqualitySystem& system, const Query& query,
                                            const Budget& budget, const LatticeTerms& terms = {});

}  // namespace exact01
