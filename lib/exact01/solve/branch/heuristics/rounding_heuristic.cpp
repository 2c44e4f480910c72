#include <cmath>
#include <utility>

#include "exact01/solve/branch/heuristics/heuristic.hpp"
#include "exact01/solve/branch/heuristics/point_trial.hpp"

namespace exact01::branch {
namespace {

class RoundingHeuristic final : public Heuristic {
 public:
  explicit RoundingHeuristic(Workspace& space)
      : problem_(space.problem),
        trial_(space),
        may_fall_(problem_.variable_count(), 1),
        may_rise_(problem_.variable_count(), 1) {
    for (const std::size_t i : problem_.active()) {
      const Constraint& row = problem_.constraint(i);
      for (const Entry& entry : row.entries) {
        if (row.side(entry.exact.sign())) may_rise_[entry.variable] = 0;
        if (row.side(-entry.exact.sign())) may_fall_[entry.variable] = 0;
      }
    }
  }

  void after_lp(const NodeLp& node_lp) override {
    constexpr double noise = 1e-6;
    std::vector<double> point = node_lp.point;
    for (std::size_t j = 0; j < point.size(); ++j) {
      if (!problem_.is_integer(j)) continue;
      if (may_fall_[j] == may_rise_[j]) {
        point[j] = std::nearbyint(point[j]);
      } else {
        point[j] = may_fall_[j] != 0 ? std::floor(point[j] + noise) : std::ceil(point[j] - noise);
      }
    }
    trial_.try_point(std::move(point));
  }

 private:
  const Problem& problem_;
  PointTrial trial_;
  std::vector<char> may_fall_;
  std::vector<char> may_rise_;
};

}  // namespace

std::unique_ptr<Heuristic> rounding_heuristic(Workspace& space) {
  return std::make_unique<RoundingHeuristic>(space);
}

}  // namespace exact01::branch
