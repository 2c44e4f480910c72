// Some nodes of a network, or periods of a plan, have a demand d that must flow in. An inflow x
// with a fixed charge, x ≤ u y, can meet no more of it than the lesser of x and d y. Rounding gives
// that cut if each inflow is measured in the cheaper way, so the set grows by its dearest inflow.

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact01/solve/branch/cuts/aggregation.hpp"

namespace exact01::branch {
namespace {

class CutSet {
 public:
  CutSet(Workspace& space, const std::vector<double>& point)
      : space_(space),
        point_(point),
        links_(space, point),
        path_(space, links_),
        rounder_(space, point) {}

  [[nodiscard]] const std::vector<RowSide>& starts() const { return links_.starts; }

  void separate_from(RowSide start, std::vector<CutCandidate>& found) {
    constexpr std::size_t most_rows = 12;
    constexpr std::size_t most_cuts = 2;
    const auto cost_of = [this](std::size_t j) {
      const double rate = std::abs(path_.sum()[j]);
      if (path_.sum()[j] > 0) return std::pair(above_lower(j), demand_ > 0 ? 1e-3 * rate : rate);
      return std::pair(std::min(plain_supply(j), charged_supply(j)) / rate, rate);
    };
    const auto is_charged = [this](std::size_t j) { return charged_supply(j) <= plain_supply(j); };
    path_.start(start);
    std::size_t cuts = 0;
    do {
      if (!is_short_of_supply()) continue;
      auto mir =
          rounder_.round_best(path_.with_variable_bounds(is_charged), MirRounder::Origin::lower);
      if (!mir) continue;
      found.push_back(rounder_.candidate_of(std::move(*mir)));
      ++cuts;
    } while (cuts < most_cuts && path_.rows().size() < most_rows && std::isfinite(demand_) &&
             path_.extend(cost_of));
  }

 private:
  [[nodiscard]] double above_lower(std::size_t j) const {
    return point_[j] - space_.box.lower()[j];
  }

  [[nodiscard]] double plain_supply(std::size_t j) const {
    const double rate = std::max(0.0, -path_.sum()[j]);
    return (space_.problem.is_integer(j) ? std::min(rate, demand_) : rate) * above_lower(j);
  }

  /// Infinite unless it is an inflow with a fixed charge.
  [[nodiscard]] double charged_supply(std::size_t j) const {
    const VariableBound& bound = links_.nearest_bound[j];
    const double rate = -path_.sum()[j];
    if (rate <= 0 || bound.end != End::upper || bound.slope <= 0 || demand_ <= 0) return HUGE_VAL;
    const double charge = above_lower(bound.integer);
    const double free = above_lower(j) + bound.distance - bound.slope * charge;
    return std::abs(free) < 1e-6 ? std::min(rate * bound.slope, demand_) * charge : HUGE_VAL;
  }

  bool is_short_of_supply() {
    demand_ = 0;
    for (const auto& [i, weight] : path_.rows()) {
      const Constraint& row = space_.problem.constraint(i);
      const bool takes_upper = row.upper && (weight > 0 || !row.lower);
      demand_ -= weight * (takes_upper ? row.approximate_upper : row.approximate_lower);
    }
    const SparseSum& sum = path_.sum();
    for (const std::size_t j : sum.support()) {
      if (std::abs(sum[j]) > 1e-9) demand_ += sum[j] * space_.box.lower()[j];
    }
    space_.other_work += 15e-9 * static_cast<double>(sum.support().size());
    if (!(demand_ > 1e-6 && demand_ < HUGE_VAL)) return false;
    double supply = 0;
    bool has_continuous = false;
    for (const std::size_t j : sum.support()) {
      if (sum[j] < -1e-9) supply += std::min(plain_supply(j), charged_supply(j));
      has_continuous = has_continuous || path_.has_continuous(j);
    }
    return has_continuous && supply < 0.99 * demand_;
  }

  Workspace& space_;
  const std::vector<double>& point_;
  RowLinks links_;
  Aggregation path_;
  MirRounder rounder_;
  double demand_ = 0;
};

class CutSetSeparator final : public Separator {
 public:
  explicit CutSetSeparator(Workspace& space) : space_(space) {}

  void separate(const std::vector<double>& point, std::vector<CutCandidate>& found) override {
    const double deadline = space_.work() + space_.seconds_for_pass();
    CutSet set(space_, point);
    for (std::size_t k = 0; k < set.starts().size() && space_.work() < deadline; ++k) {
      space_.task.budget.poll();
      set.separate_from(set.starts()[next_++ % set.starts().size()], found);
    }
  }

 private:
  Workspace& space_;
  std::size_t next_ = 0;
};

}  // namespace

std::unique_ptr<Separator> cut_set_separator(Workspace& space) {
  return std::make_unique<CutSetSeparator>(space);
}

}  // namespace exact01::branch
