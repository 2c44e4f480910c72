#pragma once

#include <optional>
#include <string>

#include "exact01/answers/answer.hpp"
#include "exact01/audit/check.hpp"
#include "exact01/lab/testing/solvers.hpp"
#include "exact01/model/model.hpp"

namespace exact01 {

/// Why `tolerances` do not excuse an answer that `report` refutes, or nothing if they may.
/// `best` is the best feasible point known, if there is one.
///
/// Solvers scale their rows and round what they print, so each tolerance is given its most generous
/// reading, and every doubt goes to the solver; see docs/testing-solvers.md.
std::optional<std::string> beyond_tolerances(const Model& model, const Answer& answer,
                                             const CheckReport& report,
                                             const std::optional<Point>& best,
                                             const Tolerances& tolerances);

}  // namespace exact01
