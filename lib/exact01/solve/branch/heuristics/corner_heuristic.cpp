#include <cmath>
#include <utility>

#include "exact01/solve/branch/heuristics/heuristic.hpp"
#include "exact01/solve/branch/heuristics/point_trial.hpp"

namespace exact01::branch {
namespace {

class CornerHeuristic final : public Heuristic {
 public:
  explicit CornerHeuristic(Workspace& space) : space_(space) {}

  void before_lp() override {
    PointTrial trial(space_);
    for (std::vector<double> corner : {space_.box.lower(), space_.box.upper()}) {
      for (double& value : corner) value = std::abs(value) < 1e100 ? value : 0;
      trial.try_point(std::move(corner));
    }
  }

 private:
  Workspace& space_;
};

}  // namespace

std::unique_ptr<Heuristic> corner_heuristic(Workspace& space) {
  return std::make_unique<CornerHeuristic>(space);
}

}  // namespace exact01::branch
