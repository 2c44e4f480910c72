#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "exact01/solve/branch/lp/dual/tableau.hpp"

namespace exact01::branch {

/// The dual simplex method in doubles, with steepest edges and a long-step ratio test. Costs that
/// are in its way are shifted, and primal pivots mend that at the end.
class DualSimplex {
 public:
  explicit DualSimplex(ScaledLp lp) : tableau_(std::move(lp)) {}

  [[nodiscard]] Tableau& tableau() { return tableau_; }

  /// Minimises `cost`, which has an entry for each unknown, from the tableau's factorised basis.
  /// If the outcome is `infeasible`, the tableau's duals are a Farkas ray.
  LpResult::Outcome run(const std::vector<double>& cost, double cutoff, std::size_t most_iterations,
                        const Budget& budget);
  [[nodiscard]] std::size_t iterations() const { return iterations_; }
  /// The cost of the basic solution: a bound if the outcome is `cut_off` or `unfinished`.
  [[nodiscard]] double objective() const;

 private:
  using Outcome = LpResult::Outcome;

  struct Breakpoint {
    Index unknown = 0;
    double rate = 0;  ///< At which its reduced cost is used up.
    double room = 0;
  };

  void refresh();
  void make_dual_feasible();
  void perturb();
  void restore_costs();
  [[nodiscard]] bool bound_exceeds(double cutoff);
  [[nodiscard]] Index choose_leaving() const;
  [[nodiscard]] Index choose_entering(double violation);
  void flip_passed();
  void update_weights(Index position);
  std::optional<Outcome> dual_step(Index position);
  std::optional<Outcome> primal_step();

  Tableau tableau_;
  const std::vector<double>* true_cost_ = nullptr;
  bool is_perturbed_ = false;
  double objective_ = 0;
  std::size_t iterations_ = 0;
  std::size_t stalls_ = 0;
  std::vector<Breakpoint> breakpoints_;
  std::size_t passed_ = 0;  // So many breakpoints, at the front, flip to their other bound.
  std::vector<double> scratch_;
};

}  // namespace exact01::branch
