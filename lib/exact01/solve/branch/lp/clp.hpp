#pragma once

// What the two uses of Clp share.

#include <sys/resource.h>

#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>

#include "exact01/runtime/outside_call.hpp"
#include "exact01/solve/branch/lp/lp_solver.hpp"

namespace exact01::branch {

// Clp asserts on magnitudes far outside these, and an assertion would end the process.
inline constexpr double clp_largest = 1e12;
inline constexpr double clp_smallest = 1e-11;

inline constexpr const char* clp_failure =
    "the LP solver Clp failed an assertion or ran out of memory";

/// Clp's dense factorisation calls the system's BLAS. OpenBLAS then maps a large buffer, and if a
/// cap forbids that, it tries again for ever.
inline void avoid_blas_under_a_cap(ClpSimplex& clp) {
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit cap{}; getrlimit(resource, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY) {
      clp.factorization()->setDenseThreshold(0);
    }
  }
}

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
