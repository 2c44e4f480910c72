#include <cmath>
#include <utility>

#include "exact01/solve/branch/heuristics/heuristic.hpp"

namespace exact01::branch {
namespace {

class CornerHeuristic final : public Heuristic {
 public:
  CornerHeuristic(Workspace& space, PointTrial& trial) : space_(space), trial_(trial) {}

  void before_lp() override {
    for (std::vector<double> corner : {space_.box.lower(), space_.box.upper()}) {
      for (double& value : corner) value = std::abs(value) < 1e100 ? value : 0;
      trial_.try_point(std::move(corner));
    }
  }

 private:
  Workspace& space_;
  PointTrial& trial_;
};

}  // namespace

std::unique_ptr<Heuristic> corner_heuristic(Workspace& space, PointTrial& trial) {
  return std::make_unique<CornerHeuristic>(space, trial);
}

}  // namespace exact01::branch
