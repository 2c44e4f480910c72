#pragma once

// Guesses at the exact numbers behind an LP result. The caller checks whether they prove anything.

#include <optional>
#include <vector>

#include "exact01/certificate/proof.hpp"
#include "exact01/solve/branch/propagation/box.hpp"

namespace exact01::branch {

/// The least q, by continued fractions, that brings q × value within q × tolerance of an integer.
std::optional<double> denominator_of(double value, double tolerance, double largest);

// `duals` has a finite entry for each constraint, in the approximate scale. Those that take an
// infinite side, the cutoff's aside, are left out.

/// Multipliers in the ratio of `duals` to `bits` binary digits of the largest.
Combination rounded_sum(const Problem& problem, const std::vector<double>& duals, int bits);

/// Multipliers if `duals` look like fractions with a small common denominator. Unlike rounded
/// ones they cancel exactly, as they must on a variable without bounds.
std::optional<Combination> fractional_sum(const Problem& problem, const std::vector<double>& duals);

/// A point of the box near the finite `point`: integers rounded, the rest simple fractions.
Point rounded_point(const Problem& problem, const Box& box, const std::vector<double>& point);

}  // namespace exact01::branch
