#pragma once

// Bases as text in a Notebook, so that a resumed run need not reduce them again.

#include <iosfwd>
#include <optional>

#include "exact01/solve/equality/notebook.hpp"
#include "exact01/solve/lattice/frame.hpp"

namespace exact01::lattice {

void write_basis(std::ostream& text, const Basis& basis);
/// Nothing unless the text holds another basis of the lattice of `known`.
std::optional<Frame> read_frame(std::istream& text, const Frame& known, const Problem& problem,
                                const Budget& budget);

/// As `integer_solutions`, but read from the notebook if it is there, and else written to it.
std::optional<Frame> noted_integer_solutions(const Problem& problem, Notebook* notebook,
                                             const Budget& budget);

}  // namespace exact01::lattice
