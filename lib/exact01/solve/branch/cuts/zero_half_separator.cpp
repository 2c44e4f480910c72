// If rows of integers add up to even coefficients and an odd side, half their sum can be rounded
// down by a half. That cuts off a point at which their slacks come to less than 1. Such sums are
// sought by Gaussian elimination modulo 2, as Koster, Zymolka and Kutschka do.

#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <cmath>
#include <utility>

#include "exact01/solve/branch/cuts/mir.hpp"

namespace exact01::branch {
namespace {

/// A sum of rows, modulo 2.
struct ParitySum {
  boost::dynamic_bitset<> odd;  ///< Among the variables that are away from their bounds.
  boost::dynamic_bitset<> rows;
  bool has_odd_side = false;
  double slack = 0;
};

class ZeroHalfSeparator final : public Separator {
 public:
  explicit ZeroHalfSeparator(Workspace& space) : space_(space) {}

  void separate(const std::vector<double>& point, std::vector<CutCandidate>& found) override {
    constexpr std::size_t most_cuts = 20;
    // Long sums give dense cuts, which cost more than they gain.
    constexpr std::size_t most_rows = 7;
    choose_columns(point);
    choose_rows(point);
    eliminate();
    std::vector<std::pair<double, const ParitySum*>> violated;
    for (const ParitySum& sum : sums_) {
      if (!sum.has_odd_side || sum.rows.count() > most_rows) continue;
      double loss = sum.slack;
      for (auto c = sum.odd.find_first(); c < columns_.size(); c = sum.odd.find_next(c)) {
        loss += columns_[c].first;
      }
      if (loss < 0.9)
        violated.emplace_back(loss + 0.02 * static_cast<double>(sum.rows.count()), &sum);
    }
    std::sort(violated.begin(), violated.end());
    violated.resize(std::min(violated.size(), most_cuts));
    MirRounder rounder(space_, point);
    for (const auto& [loss, sum] : violated) {
      Weights halves;
      for (auto r = sum->rows.find_first(); r < rows_.size(); r = sum->rows.find_next(r)) {
        const auto shift = static_cast<int>(space_.problem.constraint(rows_[r].constraint()).shift);
        halves.emplace_back(rows_[r].constraint(), std::ldexp(0.5 * rows_[r].sign(), shift));
      }
      if (auto mir = rounder.round(halves)) found.push_back(rounder.candidate_of(std::move(*mir)));
    }
  }

 private:
  static constexpr std::size_t most_lines = 1500;

  [[nodiscard]] double nearer_bound(std::size_t j, double value) const {
    const Box& box = space_.box;
    return box.upper()[j] - value < value - box.lower()[j] ? box.upper()[j] : box.lower()[j];
  }

  void choose_columns(const std::vector<double>& point) {
    columns_.clear();
    for (std::size_t j = 0; j < point.size(); ++j) {
      const double distance = std::abs(point[j] - nearer_bound(j, point[j]));
      if (space_.problem.is_integer(j) && distance > 1e-6) columns_.emplace_back(distance, j);
    }
    std::sort(columns_.rbegin(), columns_.rend());
    columns_.resize(std::min(columns_.size(), most_lines));
    places_.assign(point.size(), SIZE_MAX);
    for (std::size_t c = 0; c < columns_.size(); ++c) places_[columns_[c].second] = c;
  }

  void choose_rows(const std::vector<double>& point) {
    rows_.clear();
    sums_.clear();
    for (const std::size_t i : space_.problem.active()) {
      const Constraint& row = space_.problem.constraint(i);
      const auto on_integer = [&](const Entry& entry) {
        return space_.problem.is_integer(entry.variable);
      };
      if (rows_.size() == most_lines || row.shift > 8 ||
          !std::all_of(row.entries.begin(), row.entries.end(), on_integer)) {
        continue;
      }
      space_.other_work += 15e-9 * static_cast<double>(row.entries.size());
      const double unit = std::ldexp(1.0, static_cast<int>(row.shift));
      const double activity = row.activity(point);
      const int sign =
          row.approximate_upper - activity <= activity - row.approximate_lower ? 1 : -1;
      const double slack = unit * (row.approximate_limit(sign) - sign * activity);
      if (!(slack < 0.9)) continue;
      ParitySum sum{.odd = boost::dynamic_bitset<>(columns_.size()),
                    .slack = slack < 1e-6 ? 0 : slack};
      double side = unit * row.approximate_limit(sign);
      for (const Entry& entry : row.entries) {
        if (mpz_even_p(raw(entry.exact))) continue;
        side += nearer_bound(entry.variable, point[entry.variable]);
        if (places_[entry.variable] != SIZE_MAX) sum.odd.set(places_[entry.variable]);
      }
      sum.has_odd_side = std::abs(std::fmod(side, 2)) == 1;
      if (!std::isfinite(side) || (sum.odd.none() && !sum.has_odd_side)) continue;
      rows_.emplace_back(i, sign);
      sums_.push_back(std::move(sum));
    }
    for (std::size_t r = 0; r < sums_.size(); ++r) {
      sums_[r].rows.resize(sums_.size());
      sums_[r].rows.set(r);
    }
  }

  /// Tight rows cost nothing to add, so they cancel the costliest columns.
  void eliminate() {
    std::vector<bool> is_used(sums_.size());
    std::vector<std::size_t> holders;
    for (std::size_t c = 0; c < columns_.size(); ++c) {
      holders.clear();
      std::size_t pivot = SIZE_MAX;
      std::size_t least_rows = SIZE_MAX;
      for (std::size_t r = 0; r < sums_.size(); ++r) {
        if (!sums_[r].odd[c]) continue;
        holders.push_back(r);
        if (is_used[r] || sums_[r].slack > 0 || least_rows == 1) continue;
        const std::size_t rows = sums_[r].rows.count();
        if (rows >= least_rows) continue;
        pivot = r;
        least_rows = rows;
      }
      space_.other_work +=
          3e-9 * static_cast<double>(sums_.size()) + 60e-9 * static_cast<double>(holders.size());
      if (pivot == SIZE_MAX) continue;
      is_used[pivot] = true;
      for (const std::size_t r : holders) {
        if (r == pivot) continue;
        sums_[r].odd ^= sums_[pivot].odd;
        sums_[r].rows ^= sums_[pivot].rows;
        sums_[r].has_odd_side ^= sums_[pivot].has_odd_side;
      }
    }
  }

  Workspace& space_;
  std::vector<std::pair<double, std::size_t>> columns_;  // With the distance from a bound, falling.
  std::vector<std::size_t> places_;                      // Of each variable among them.
  std::vector<RowSide> rows_;
  std::vector<ParitySum> sums_;
};

}  // namespace

std::unique_ptr<Separator> zero_half_separator(Workspace& space) {
  return std::make_unique<ZeroHalfSeparator>(space);
}

}  // namespace exact01::branch
