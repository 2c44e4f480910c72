#include <utility>

#include "exact01/solve/branch/cuts/mir.hpp"

namespace exact01::branch {
namespace {

class RowSeparator final : public Separator {
 public:
  explicit RowSeparator(Workspace& space) : space_(space) {}

  void separate(const NodeLp& node_lp, std::vector<CutCandidate>& found) override {
    for (std::size_t i = 0; i < space_.problem.cutoff_index(); ++i) {
      space_.task.budget.poll();
      for (const int sign : {1, -1}) {
        if (!space_.problem.constraint(i).side(sign)) continue;
        if (auto mir = mir_of_row(space_, node_lp.point, i, sign)) {
          found.push_back(candidate_of(space_, std::move(*mir), node_lp.point));
        }
      }
    }
  }

 private:
  Workspace& space_;
};

}  // namespace

std::unique_ptr<Separator> row_separator(Workspace& space) {
  return std::make_unique<RowSeparator>(space);
}

}  // namespace exact01::branch
