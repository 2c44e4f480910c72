#include <algorithm>
#include <cmath>
#include <utility>

#include "exact01/solve/branch/cuts/implications.hpp"
#include "exact01/solve/branch/cuts/split_cut.hpp"

namespace exact01::branch {
namespace {

/// If a literal moves a bound of x in by g, then x + g × literal keeps the old bound.
class ImpliedBoundSeparator final : public Separator {
 public:
  ImpliedBoundSeparator(Workspace& space, Implications& implications)
      : space_(space), implications_(implications), rest_(space.problem.variable_count()) {}

  void separate(const std::vector<double>& point, std::vector<CutCandidate>& found) override {
    const Box& box = space_.box;
    const double deadline = space_.work() + space_.seconds_for_pass();
    for (const Literal literal : fractional_literals(box, point)) {
      if (space_.work() > deadline) break;
      const std::vector<TrialBox::Change>& changes = implications_.of(literal);
      space_.other_work += 3e-9 * static_cast<double>(changes.size());
      for (std::size_t k = 1; k < changes.size(); ++k) {
        const std::size_t j = changes[k].variable;
        if (box.is_binary(j)) continue;
        const double sign = changes[k].end == End::upper ? 1 : -1;
        const double old = box.end_of(j, changes[k].end);
        const double gain = sign * (old - changes[k].after);
        const double violation = sign * (point[j] - old) + gain * literal.truth_at(box, point);
        if (!(gain > 0 && gain < 1e7 && violation > 1e-3 * gain)) continue;
        const double on_literal = literal.end == End::upper ? gain : -gain;
        const CutShape shape = CutShape::of({{j, sign}, {literal.variable, on_literal}}, violation);
        found.push_back(
            {shape, [=, this, &point] { return derive(literal, k, shape, gain, point); }});
      }
    }
  }

 private:
  /// The sum of rows behind change k: each row cancels the variable whose bound it implied.
  Weights rows_behind(const std::vector<TrialBox::Change>& changes, std::size_t k) {
    Weights rows;
    rest_.clear();
    rest_.at(changes[k].variable) = changes[k].end == End::upper ? 1 : -1;
    for (; k > 0; --k) {
      const auto& [j, end, before, after, side] = changes[k];
      if (std::abs(rest_[j]) < 1e-12 || least_end(-rest_[j]) != end) continue;
      const Constraint& row = space_.problem.constraint(side.constraint());
      const auto own =
          std::find_if(row.entries.begin(), row.entries.end(),
                       [&, &v = j](const Entry& entry) { return entry.variable == v; });
      if (own == row.entries.end() || side.constraint() == space_.problem.cutoff_index()) continue;
      const double weight = rest_[j] / own->approximate;
      if (!(weight * side.sign() > 0) || !row.side(side.sign()) || row.shift > 60) continue;
      rest_.add(row, -weight);
      rows.emplace_back(side.constraint(), std::ldexp(weight, -static_cast<int>(row.shift)));
    }
    return rows;
  }

  std::optional<std::size_t> derive(Literal literal, std::size_t k, const CutShape& shape,
                                    double gain, const std::vector<double>& point) {
    const std::size_t y = literal.variable;
    if (!space_.box.is_binary(y)) return std::nullopt;
    SplitCutSketch sketch{shape, {{{y, 1}}, numerator(space_.box.at(y, End::lower)->exact)}};
    const bool is_up = literal.end == End::upper;
    Weights& where_true = is_up ? sketch.up : sketch.down;
    where_true = rows_behind(implications_.of(literal), k);
    // The side of the split takes up what is left on the binary, where the box would not.
    const double left = rest_[y] + (is_up ? gain : -gain);
    if (is_up ? left < 0 : left > 0) where_true.emplace_back(local_constraint, left);
    (is_up ? sketch.down : sketch.up).emplace_back(local_constraint, is_up ? gain : -gain);
    return derive_split_cut(space_, sketch, point);
  }

  Workspace& space_;
  Implications& implications_;
  SparseSum rest_;
};

}  // namespace

std::unique_ptr<Separator> implied_bound_separator(Workspace& space, Implications& implications) {
  return std::make_unique<ImpliedBoundSeparator>(space, implications);
}

}  // namespace exact01::branch
