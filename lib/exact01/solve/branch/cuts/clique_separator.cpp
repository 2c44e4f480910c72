#include <algorithm>
#include <utility>

#include "exact01/solve/branch/cuts/implications.hpp"
#include "exact01/solve/branch/cuts/separator.hpp"
#include "exact01/solve/branch/presolve/probing.hpp"

namespace exact01::branch {
namespace {

class CliqueSeparator final : public Separator {
 public:
  CliqueSeparator(Workspace& space, Implications& implications)
      : space_(space), implications_(implications), marks_(2 * space.problem.variable_count()) {}

  void separate(const std::vector<double>& point, std::vector<CutCandidate>& found) override {
    const double deadline = space_.work() + space_.seconds_for_pass();
    std::vector<bool> is_covered(marks_.size());
    for (const Literal seed : fractional_literals(space_.box, point)) {
      if (space_.work() > deadline) break;
      if (is_covered[seed.code()]) continue;
      space_.task.budget.poll();
      std::vector<Literal> clique = grow(seed, point);
      if (clique.empty()) continue;
      LiteralSum cut{.side = 1};
      for (const Literal literal : clique) {
        cut.add(space_.box, literal);
        is_covered[literal.code()] = true;
      }
      found.push_back({CutShape::of(cut, point),
                       [this, cut, clique = std::move(clique)] { return derive(cut, clique); }});
    }
  }

 private:
  /// If two hold, then each in turn fails, since it would make those after it false.
  std::optional<std::size_t> derive(const LiteralSum& cut, const std::vector<Literal>& clique) {
    return space_.deducer.prove_cut(cut.left, cut.side, [&](std::size_t contrary) {
      space_.propagator.wake(contrary);
      return refute_by_probing(space_, clique);
    });
  }

  /// Adds the truest literal that all before it exclude, and so on. Empty unless it is violated.
  std::vector<Literal> grow(Literal seed, const std::vector<double>& point) {
    constexpr std::size_t most_literals = 30;
    constexpr double least_weight = 1.02;
    const Box& box = space_.box;
    std::vector<std::pair<double, Literal>> open;
    for (const TrialBox::Change& change : implications_.of(seed)) {
      if (change.variable == seed.variable || !box.is_binary(change.variable)) continue;
      const Literal excluded{change.variable, change.end};
      open.emplace_back(excluded.truth_at(box, point), excluded);
    }
    std::vector<Literal> clique{seed};
    double weight = seed.truth_at(box, point);
    while (!open.empty() && clique.size() < most_literals) {
      const auto [truth, next] = *std::max_element(
          open.begin(), open.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
      if (truth < 1e-6 && weight < least_weight) break;
      clique.push_back(next);
      weight += truth;
      ++stamp_;
      const std::vector<TrialBox::Change>& changes = implications_.of(next);
      for (const auto& change : changes) marks_[slot_of(change.variable, change.end)] = stamp_;
      space_.other_work += 4e-9 * static_cast<double>(changes.size() + open.size());
      std::erase_if(open, [&, &added = next](const auto& other) {
        return marks_[other.second.code()] != stamp_ || other.second.variable == added.variable;
      });
    }
    if (weight < least_weight) clique.clear();
    return clique;
  }

  Workspace& space_;
  Implications& implications_;
  std::vector<std::size_t> marks_;  // The literals that the last one added excludes.
  std::size_t stamp_ = 0;
};

}  // namespace

std::unique_ptr<Separator> clique_separator(Workspace& space, Implications& implications) {
  return std::make_unique<CliqueSeparator>(space, implications);
}

}  // namespace exact01::branch
