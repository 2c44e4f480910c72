#include "exact01/solve/branch/presolve/finite_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "exact01/solve/branch/lp/rounding.hpp"

namespace exact01::branch {
namespace {

/// The tilt is in units of the cost's exact coefficients over 2 to this power.
constexpr long tilt_bits = 24;

/// Minimising cost − tilt × `outward` gives duals under which, with the cutoff, each unbounded
/// variable has a coefficient of at least the tilt. Half of that is safe from rounding errors.
class TiltedLp {
 public:
  TiltedLp(Workspace& space, Relaxation& relaxation, const LinearForm& outward, long exponent)
      : space_(space),
        relaxation_(relaxation),
        outward_(outward),
        exponent_(exponent),
        tilt_(Integer(1) << static_cast<unsigned long>(space.problem.cutoff().shift + tilt_bits +
                                                       exponent)) {}

  /// False if the tilt makes the LP unbounded, or the LP solver fails.
  bool solve(const Basis& start) {
    std::vector<double> cost(space_.problem.variable_count());
    for (const Entry& entry : space_.problem.cost()) cost[entry.variable] = entry.approximate;
    for (const auto& [j, sign] : outward_) {
      cost[j] -= std::ldexp(sign.sign(), static_cast<int>(exponent_));
    }
    result_ = relaxation_.ask(
        {.lower = space_.box.lower(), .upper = space_.box.upper(), .start = start, .cost = &cost});
    return result_.outcome == LpResult::Outcome::optimal;
  }

  std::optional<std::size_t> cut_by_rounded_duals() {
    const std::size_t cutoff = space_.problem.cutoff_index();
    result_.duals[cutoff] = 1;
    return cut_by(rounded_sum(space_.problem, result_.duals, 52));
  }

  /// Only exact duals cancel on a variable that has no bound at all.
  std::optional<std::size_t> cut_by_exact_duals() {
    const Problem& problem = space_.problem;
    std::vector<Entry> cost(problem.variable_count());
    for (std::size_t j = 0; j < cost.size(); ++j) cost[j].variable = j;
    for (const Entry& entry : problem.cost()) cost[entry.variable].exact = entry.exact << tilt_bits;
    for (const auto& [j, sign] : outward_) cost[j].exact -= sign.sign() * tilt_;
    ExactSolution solution = solve_exactly(problem, space_.box, cost, result_.basis,
                                           space_.task.budget, relaxation_.refiner());
    space_.other_work += seconds_of(solution, problem);
    if (solution.outcome != ExactSolution::Outcome::optimal) return std::nullopt;
    solution.sum.push_back({problem.cutoff_index(), solution.cost_weight << tilt_bits});
    return cut_by(std::move(solution.sum));
  }

 private:
  std::optional<std::size_t> cut_by(Combination sum) {
    Integer divisor;
    for (const auto& [i, multiplier] : sum) {
      if (i == space_.problem.cutoff_index()) divisor = (multiplier * tilt_) >> (tilt_bits + 1);
    }
    if (divisor <= 0) return std::nullopt;
    return space_.deducer.add_cut(CutStep{outward_, {std::move(sum), divisor}});
  }

  Workspace& space_;
  Relaxation& relaxation_;
  const LinearForm& outward_;
  long exponent_;
  Integer tilt_;
  LpResult result_;
};

}  // namespace

std::optional<StepId> find_finite_bounds(Workspace& space, Relaxation& relaxation,
                                         const Basis& basis) {
  LinearForm outward;
  bool has_free = false;
  for (std::size_t j = 0; j < space.problem.variable_count(); ++j) {
    const bool has_lower = space.box.at(j, End::lower) != nullptr;
    const bool has_upper = space.box.at(j, End::upper) != nullptr;
    if (has_lower != has_upper) outward.push_back({j, has_lower ? 1 : -1});
    has_free = has_free || (!has_lower && !has_upper);
  }
  if (outward.empty()) return std::nullopt;
  for (const long exponent : {-8, -14, -20}) {
    TiltedLp lp(space, relaxation, outward, exponent);
    if (!lp.solve(basis)) continue;
    std::optional<std::size_t> cut = lp.cut_by_rounded_duals();
    if (!cut && has_free) cut = lp.cut_by_exact_duals();
    if (!cut) break;
    // Through one cut all the bounds get one denominator, which keeps the checker's sums short.
    const std::size_t mark = space.box.trail().size();
    const std::optional<StepId> closing = space.propagator.visit({*cut, 1}, Reach::integers);
    space.problem.remove_cut(*cut);
    return closing ? closing : space.propagator.run_since(mark, Reach::integers);
  }
  return std::nullopt;
}

}  // namespace exact01::branch
