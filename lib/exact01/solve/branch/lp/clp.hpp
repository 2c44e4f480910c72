#pragma once

// What the two uses of Clp share.

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>

#include "exact01/solve/branch/lp/lp_solver.hpp"

namespace exact01::branch {

// Clp asserts on magnitudes far outside these, and an assertion would end the process.
inline constexpr double clp_largest = 1e12;
inline constexpr double clp_smallest = 1e-11;

/// Stops Clp between iterations once the budget is spent, and steers it round an assertion.
class ClpWatch : public ClpEventHandler {
 public:
  explicit ClpWatch(const Budget* const* budget) : budget_(budget) {}
  [[nodiscard]] ClpEventHandler* clone() const override { return new ClpWatch(*this); }

  int event(Event which) override {
    constexpr int go_on = -1;
    constexpr int clp_all_at_bounds = 8;
    if (which != endOfIteration && which != endOfFactorization) return go_on;
    // Clp 1.17 can note that every non-basic variable is at a bound while the status of one says
    // otherwise. Its quick loops then assert; without the note it takes the general ones.
    if (which == endOfFactorization) has_superbasic_ = finds_superbasic();
    if (has_superbasic_) {
      model_->setMoreSpecialOptions(model_->moreSpecialOptions() & ~clp_all_at_bounds);
    }
    try {
      (*budget_)->poll();
    } catch (const Stopped&) {
      return 0;
    }
    return go_on;
  }

 private:
  [[nodiscard]] bool finds_superbasic() const {
    for (int k = 0; k < model_->numberColumns() + model_->numberRows(); ++k) {
      const ClpSimplex::Status status = model_->getStatus(k);
      if (status == ClpSimplex::superBasic || status == ClpSimplex::isFree) return true;
    }
    return false;
  }

  const Budget* const* budget_;
  bool has_superbasic_ = false;
};

/// As `LpSolver::refine`.
LpResult refine_with_clp(const Problem& problem, const ResidualLp& residual, const Basis& start,
                         const Budget& budget);

}  // namespace exact01::branch
