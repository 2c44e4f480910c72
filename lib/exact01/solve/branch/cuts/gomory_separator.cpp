#include <algorithm>
#include <cmath>
#include <utility>

#include "exact01/solve/branch/cuts/mir.hpp"
#include "exact01/solve/branch/tree/branching.hpp"

namespace exact01::branch {
namespace {

class GomorySeparator final : public Separator {
 public:
  GomorySeparator(Workspace& space, Relaxation& relaxation)
      : space_(space), relaxation_(relaxation) {}

  void separate(const NodeLp& node_lp, std::vector<CutCandidate>& found) override {
    constexpr std::size_t most_tableau_rows = 60;
    std::vector<Candidate> sources = candidates(space_, node_lp);
    std::sort(sources.begin(), sources.end(), [](const Candidate& a, const Candidate& b) {
      return std::abs(a.fraction - 0.5) < std::abs(b.fraction - 0.5);
    });
    sources.resize(std::min(sources.size(), most_tableau_rows));
    for (const Candidate& source : sources) {
      space_.task.budget.poll();
      if (auto mir = mir_of_sum(space_, node_lp.point, relaxation_.tableau_row(source.variable))) {
        found.push_back(candidate_of(space_, std::move(*mir), node_lp.point));
      }
    }
  }

 private:
  Workspace& space_;
  Relaxation& relaxation_;
};

}  // namespace

std::unique_ptr<Separator> gomory_separator(Workspace& space, Relaxation& relaxation) {
  return std::make_unique<GomorySeparator>(space, relaxation);
}

}  // namespace exact01::branch
