#include <algorithm>
#include <cmath>
#include <utility>

#include "exact01/solve/branch/cuts/mir.hpp"

namespace exact01::branch {
namespace {

class GomorySeparator final : public Separator {
 public:
  GomorySeparator(Workspace& space, Relaxation& relaxation)
      : space_(space), relaxation_(relaxation) {}

  void separate(const std::vector<double>& point, std::vector<CutCandidate>& found) override {
    constexpr std::size_t most_tableau_rows = 60;
    std::vector<std::pair<double, std::size_t>> sources;
    for (std::size_t j = 0; j < point.size(); ++j) {
      const double from_half = std::abs(point[j] - std::floor(point[j]) - 0.5);
      if (space_.problem.is_integer(j) && from_half < 0.495) sources.emplace_back(from_half, j);
    }
    std::sort(sources.begin(), sources.end());
    sources.resize(std::min(sources.size(), most_tableau_rows));
    MirRounder rounder(space_, point);
    for (const auto& [from_half, j] : sources) {
      space_.task.budget.poll();
      const std::vector<double> tableau_row = relaxation_.tableau_row(j);
      space_.other_work += 20e-9 * static_cast<double>(tableau_row.size());
      Weights rows;
      for (const std::size_t i : space_.problem.active()) {
        if (i < tableau_row.size() && std::abs(tableau_row[i]) > 1e-12) {
          rows.emplace_back(i, tableau_row[i]);
        }
      }
      if (auto mir = rounder.round(rows)) found.push_back(rounder.candidate_of(std::move(*mir)));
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
