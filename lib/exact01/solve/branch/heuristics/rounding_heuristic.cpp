#include "exact01/solve/branch/heuristics/heuristic.hpp"

namespace exact01::branch {
namespace {

class RoundingHeuristic final : public Heuristic {
 public:
  explicit RoundingHeuristic(PointTrial& trial) : trial_(trial) {}

  void after_lp(const NodeLp& node_lp) override { trial_.try_rounding(node_lp.point); }

 private:
  PointTrial& trial_;
};

}  // namespace

std::unique_ptr<Heuristic> rounding_heuristic(PointTrial& trial) {
  return std::make_unique<RoundingHeuristic>(trial);
}

}  // namespace exact01::branch
