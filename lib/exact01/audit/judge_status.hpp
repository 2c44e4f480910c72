#pragma once

// The parts of a claim that go to the solver. Each function fills in `status`, what the search
// found, and a reason or a cause; it returns the search, whose certificate backs that.

#include <memory>

#include "exact01/audit/prover.hpp"

namespace exact01::audit {

/// Whether anything beats `report.objective` by more than `margin`. The model must have an
/// objective, and `report.point` be feasible unless it is only within a tolerance.
std::shared_ptr<Result> judge_optimality(const Model& model, const Rational& margin, Prover& prover,
                                         const Budget& budget, CheckReport& report);
/// The same where the model is infeasible, so that nothing exact can beat the point: among the
/// points that miss its rows and bounds by no more than `report.point` does.
void judge_optimality_among_misses(const Model& model, const Rational& margin,
                                   const CheckOptions& options, const Budget& budget,
                                   CheckReport& report);
std::shared_ptr<Result> judge_infeasibility(const Model& model, Prover& prover,
                                            const Budget& budget, CheckReport& report);
std::shared_ptr<Result> judge_unboundedness(const Model& model, Prover& prover,
                                            const Budget& budget, CheckReport& report);

/// Fills in `model_status`, the best point and the bound.
void record_search(const Model& model, const Result& result, CheckReport& report);

}  // namespace exact01::audit
