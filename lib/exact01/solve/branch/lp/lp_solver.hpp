#pragma once

// A floating-point LP solver, as a source of suggestions. Nothing it says is believed.

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "exact01/runtime/budget.hpp"

namespace exact01::branch {

class Problem;

enum class BasisStatus : std::uint8_t { basic, at_lower, at_upper };

/// One entry for each variable, then one for each constraint. Missing entries are basic.
using Basis = std::vector<BasisStatus>;

/// All in the approximate scale of the problem's constraints.
struct LpResult {
  /// With `cut_off` and `unfinished` there is no point, but the duals bound the cost.
  enum class Outcome { failed, optimal, infeasible, cut_off, unfinished };

  Outcome outcome = Outcome::failed;
  double objective = 0;
  std::vector<double> point;
  /// For each constraint, positive on its upper side: the duals, or a Farkas ray of either sign.
  std::vector<double> duals;
  Basis basis;
  std::size_t iterations = 0;
  double seconds = 0;  ///< Reckoned from counts of operations.
};

struct LpRequest {
  const std::vector<double>& lower;
  const std::vector<double>& upper;
  const Basis& start;               ///< Empty for a cold start.
  std::size_t iteration_limit = 0;  ///< 0 leaves it to the LP solver.
  double cutoff = HUGE_VAL;         ///< The solve may end once the cost is known to be above this.
  const std::vector<double>* cost = nullptr;  ///< For each variable, in place of the problem's.
  bool will_return = false;                   ///< Further requests will start from this basis.
};

/// The LP as seen from an exact basic solution, which becomes the origin, and magnified until that
/// solution's errors are near 1. It has the same bases, so solving it in doubles corrects errors
/// that were below every tolerance. This is the iterative refinement of Gleixner, Steffy and
/// Wolter. Each vector has an entry for each variable, then one for each constraint's activity.
struct ResidualLp {
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> cost;
  /// Either the origin is feasible, or the costs are: no non-basic entry gains by moving.
  bool is_primal_feasible = false;
};

class LpSolver {
 public:
  virtual ~LpSolver() = default;
  /// Takes the problem's active constraints and its cost, in place of any earlier ones.
  virtual void load(const Problem& problem) = 0;
  virtual LpResult solve(const LpRequest& request, const Budget& budget) = 0;
  /// After an optimal `solve`: the weights under which the basic variable j is the only basic one
  /// left in the sum of the constraints. Empty if unknown.
  virtual std::vector<double> tableau_row(std::size_t /*j*/) { return {}; }
  /// Solves `residual` from `start`. Only the outcome, the basis and a Farkas ray are wanted.
  virtual LpResult refine(const Problem& /*problem*/, const ResidualLp& /*residual*/,
                          const Basis& /*start*/, const Budget& /*budget*/) {
    return {};
  }
};

using LpSolverFactory = std::function<std::unique_ptr<LpSolver>()>;

std::unique_ptr<LpSolver> clp_solver();
/// A dual simplex method that is quick to start again, with Clp behind it.
std::unique_ptr<LpSolver> warm_solver();

}  // namespace exact01::branch
