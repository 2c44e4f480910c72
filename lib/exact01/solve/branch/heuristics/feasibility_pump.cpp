// The pump of Fischetti, Glover and Lodi, with a fading share of the true cost, and with
// propagation between the roundings.

#include <algorithm>
#include <cmath>
#include <random>
#include <utility>

#include "exact01/solve/branch/heuristics/heuristic.hpp"
#include "exact01/solve/branch/propagation/trial_box.hpp"
#include "exact01/solve/branch/tree/branching.hpp"

namespace exact01::branch {
namespace {

class FeasibilityPump final : public Heuristic {
 public:
  FeasibilityPump(Workspace& space, Relaxation& relaxation, PointTrial& trial)
      : space_(space), relaxation_(relaxation), trial_(trial) {}

  void search_from(const NodeLp& node_lp, Moment moment) override {
    if (moment != Moment::after_cuts || space_.task.is_heuristic) return;
    if (space_.task.incumbent.point() && !space_.task.tactics.eager) return;
    const double deadline = space_.work() + allowance_.left(0.3, 5e-3);
    const Allowance::Charge charge(allowance_);
    if (pump(node_lp, deadline)) space_.task.count(Technique::feasibility_pump);
  }

 private:
  /// The surest variables come first, and the others follow what propagation leaves them.
  [[nodiscard]] std::vector<double> rounded(std::vector<double> point, double noise) {
    std::vector<std::pair<double, std::size_t>> order;
    for (std::size_t j = 0; j < point.size(); ++j) {
      if (!space_.problem.is_integer(j) || space_.box.is_fixed(j)) continue;
      const double fraction = point[j] - std::floor(point[j]);
      const bool is_fractional = fraction > 1e-6 && fraction < 1 - 1e-6;
      const double shake = static_cast<double>(random_() % 1001) / 1000 - 0.5;
      const bool is_at_lower = point[j] < space_.box.lower()[j] + 1e-6;
      order.emplace_back(is_at_lower ? 2 : is_fractional ? 1 - fraction + noise * shake : -1, j);
      if (is_fractional) point[j] += noise * shake;
    }
    std::sort(order.begin(), order.end());
    TrialBox box(space_.problem, space_.box, space_.other_work);
    for (const auto& [rank, j] : order) {
      point[j] = std::clamp(std::nearbyint(point[j]), box.lower()[j], box.upper()[j]);
      const std::size_t mark = box.trail().size();
      if (!box.suppose_fixed(j, point[j])) box.undo_to(mark);
    }
    return point;
  }

  /// The distance to `target`, which is linear for as long as no integer crosses its target.
  [[nodiscard]] std::vector<double> cost_towards(const std::vector<double>& target,
                                                 const std::vector<double>& point,
                                                 double true_share) const {
    const Box& box = space_.box;
    std::vector<double> cost(point.size());
    double squares = 0;
    for (std::size_t j = 0; j < cost.size(); ++j) {
      if (!space_.problem.is_integer(j) || box.is_fixed(j)) continue;
      if (target[j] == box.lower()[j] || point[j] > target[j] + 1e-6) cost[j] = 1;
      if (target[j] == box.upper()[j] || point[j] < target[j] - 1e-6) cost[j] = -1;
      squares += cost[j] * cost[j];
    }
    double true_squares = 1e-30;
    for (const Entry& entry : space_.problem.cost()) true_squares += std::pow(entry.approximate, 2);
    for (const Entry& entry : space_.problem.cost()) {
      cost[entry.variable] += true_share * std::sqrt(squares / true_squares) * entry.approximate;
    }
    return cost;
  }

  bool pump(const NodeLp& node_lp, double deadline) {
    constexpr std::size_t most_rounds = 100;
    LpResult lp{.point = node_lp.point, .basis = node_lp.basis};
    double true_share = 1;
    double noise = 0.1;
    for (std::size_t round = 0; round < most_rounds && space_.work() < deadline; ++round) {
      const std::vector<double> target = rounded(lp.point, noise);
      if (trial_.try_point(target)) return true;
      const std::vector<double> cost = cost_towards(target, lp.point, true_share *= 0.7);
      LpResult next = relaxation_.ask({.lower = space_.box.lower(),
                                       .upper = space_.box.upper(),
                                       .start = lp.basis,
                                       .iteration_limit = 5000,
                                       .cost = &cost});
      if (next.outcome != LpResult::Outcome::optimal) return false;
      if (fractional_variables(space_, next.point).empty()) return trial_.try_rounding(next.point);
      // Where the pump stands still, the next rounding is shaken harder.
      noise = next.iterations == 0 ? std::min(2.0, 2 * noise + 0.3) : 0.3;
      lp = std::move(next);
    }
    return false;
  }

  Workspace& space_;
  Relaxation& relaxation_;
  PointTrial& trial_;
  Allowance allowance_{space_};
  std::minstd_rand random_;
};

}  // namespace

std::unique_ptr<Heuristic> feasibility_pump(Workspace& space, Relaxation& relaxation,
                                            PointTrial& trial) {
  return std::make_unique<FeasibilityPump>(space, relaxation, trial);
}

}  // namespace exact01::branch
