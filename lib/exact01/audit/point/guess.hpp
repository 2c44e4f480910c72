#pragma once

#include <optional>

#include "exact01/audit/point/region.hpp"

namespace exact01::audit {

/// Solvers answer with vertices. This reads the bounds and rows that look tight off the printed
/// point, and solves them exactly. Nothing unless that gives a feasible point near the printed one,
/// which proves nothing. Throws Stopped.
std::optional<Point> guess_vertex(const Model& model, const Region& region, const Budget& budget);

}  // namespace exact01::audit
