#pragma once

// Exact elimination whose numbers never outgrow the matrix's minors.

#include <cstddef>

#include "exact01/checker/replay/equations.hpp"

namespace exact01::checker {

/// a = (p·a − f·b) / previous, where the division is exact: the step of fraction-free elimination.
void eliminate(Integer& a, const Integer& p, const Integer& f, const Integer& b,
               const Integer& previous, Poller& poller);

std::size_t rank_of(const Matrix& rows, Poller& poller);

/// Whether the rows are independent, and every integer vector in their real span is an integer
/// combination of them.
bool is_saturated_basis(const Matrix& rows, Poller& poller);

/// Whether rows·x = sides for some integer x, bounds aside.
bool has_integer_solution(const Matrix& rows, const Vector& sides, Poller& poller);

}  // namespace exact01::checker
