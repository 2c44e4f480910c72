// The heuristic of Marchand and Wolsey. A continuous variable that is far from its bounds weakens
// a rounding cut, so another row is added to cancel it. A variable bound is such a row too, and
// brings in the integer that the cut needs.

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact01/solve/branch/cuts/aggregation.hpp"

namespace exact01::branch {
namespace {

class MirSeparator final : public Separator {
 public:
  explicit MirSeparator(Workspace& space) : space_(space) {}

  void separate(const std::vector<double>& point, std::vector<CutCandidate>& found) override {
    constexpr std::size_t longest_path = 6;
    const double deadline = space_.work() + space_.seconds_for_pass();
    const Box& box = space_.box;
    const RowLinks links(space_, point);
    Aggregation path(space_, links);
    MirRounder rounder(space_, point);
    const auto simple_distance = [&](std::size_t j) {
      return std::min(box.upper()[j] - point[j], point[j] - box.lower()[j]);
    };
    const auto has_nearer_variable_bound = [&](std::size_t j) {
      return links.nearest_bound[j].distance <= simple_distance(j) + 1e-9;
    };
    const auto cost_of = [&](std::size_t j) {
      const End nearer = point[j] - box.lower()[j] <= simple_distance(j) ? End::lower : End::upper;
      const End end = has_nearer_variable_bound(j) ? links.nearest_bound[j].end : nearer;
      const double distance = std::min(links.nearest_bound[j].distance, simple_distance(j));
      // A term that only uses up the side drops out of the cut, unless it has no bound.
      const bool drops_out = least_end(path.sum()[j]) == end && std::isfinite(distance);
      return std::pair(distance, std::abs(path.sum()[j]) * (drops_out ? 1e-3 : 1));
    };
    // Where time runs out, the next round goes on from there.
    for (std::size_t k = 0; k < links.starts.size() && space_.work() < deadline; ++k) {
      space_.task.budget.poll();
      path.start(links.starts[next_++ % links.starts.size()]);
      do {
        auto mir = rounder.round_best(path.with_variable_bounds(has_nearer_variable_bound));
        if (!mir) continue;
        found.push_back(rounder.candidate_of(std::move(*mir)));
        break;
      } while (path.rows().size() < longest_path &&
               path.sum().support().size() <= 100 + point.size() / 5 && path.extend(cost_of));
    }
  }

 private:
  Workspace& space_;
  std::size_t next_ = 0;
};

}  // namespace

std::unique_ptr<Separator> mir_separator(Workspace& space) {
  return std::make_unique<MirSeparator>(space);
}

}  // namespace exact01::branch
