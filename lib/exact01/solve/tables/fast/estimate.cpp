// The estimate is the real planner, run on forecasts of the cores.

#include <algorithm>
#include <cmath>

#include "exact01/solve/tables/fast/fast.hpp"
#include "exact01/solve/tables/fast/plan.hpp"
#include "exact01/solve/tables/fast/sum_distribution.hpp"
#include "exact01/solve/tables/fast/sum_table.hpp"

namespace exact01 {
namespace fast {
namespace {

constexpr double entry_seconds = 1e-7;
constexpr double call_seconds = 1e-5;
/// Each sum of a core that has outgrown the caches costs page faults and several misses. The plan
/// leaves that out, since a core only grows so large where merging gains far more.
constexpr double cached_core_sums = 2e5;
constexpr double uncached_sum_seconds = 3e-7;

/// Follows a core with a sample of its sums. That is exact until the sample is first thinned.
/// From then on it shows what the rows' bounds prune, and the bell curve says what merges.
class ForecastCore final : public Core {
 public:
  ForecastCore(const PackedSystem& system, const Budget& budget)
      : system_(system), budget_(budget), sample_(system), spread_(system.rough) {}

  [[nodiscard]] double sums() const override { return sums_; }

  std::optional<double> extend(std::size_t column, double max_links) override {
    const double values = system_.rough.columns[column].values;
    budget_.poll();
    spread_.add(column);
    follow(column, values);
    const double sums = exact_ ? points_ : std::min(spread_.distinct_sums(points_), sums_ * values);
    const double links = system_.lists ? sums_ * values : sums;
    if (links > max_links) return std::nullopt;
    sums_ = sums;
    return links;
  }

 private:
  static constexpr std::size_t small_sample = 32;
  static constexpr std::size_t large_sample = 256;
  static constexpr double most_candidates = 4096;

  void follow(std::size_t column, double values) {
    const std::size_t kept = pruning_ ? large_sample : small_sample;
    sampling_ = sampling_ &&
                static_cast<double>(std::min(kept, sample_.size())) * values <= most_candidates;
    exact_ = exact_ && sampling_ && sample_.size() <= kept;
    double growth = values;
    if (sampling_) {
      sample_.thin_to(kept);
      const auto before = static_cast<double>(sample_.size());
      sample_.extend(column, SIZE_MAX, budget_);
      pruning_ = pruning_ || sample_.last_pruned() != 0;
      growth = static_cast<double>(sample_.size()) / before;
      // A sample may die out where the table does not.
      died_ = sample_.size() == 0 && !exact_;
      sampling_ = !died_;
    }
    if (!died_) points_ = std::min(points_ * growth, 1e100);
  }

  const PackedSystem& system_;
  const Budget& budget_;
  SumTable sample_;
  SumDistribution spread_;
  double sums_ = 1;
  double points_ = 1;  // The sums there would be if only those in the sample merged.
  bool exact_ = true;
  bool sampling_ = true;
  bool pruning_ = false;
  bool died_ = false;
};

}  // namespace
}  // namespace fast

Estimate estimate_fast(const EqualitySystem& system, const Query& query, std::size_t memory_limit,
                       const Budget& budget) {
  const double reading =
      fast::call_seconds +
      fast::entry_seconds * static_cast<double>((system.rows.size() + 2) * system.columns());
  const std::optional<fast::PackedSystem> packed = fast::pack(system, query, budget);
  if (!packed) return {reading, 0};
  if (fast::too_wide_column(packed->rough)) return {HUGE_VAL, HUGE_VAL};
  fast::ForecastCore left(*packed, budget);
  fast::ForecastCore right(*packed, budget);
  Estimate estimate = fast::Planner(*packed, memory_limit, {}).plan({&left, &right}).estimate;
  const double uncached = std::max(0.0, left.sums() + right.sums() - fast::cached_core_sums);
  estimate.seconds += reading + uncached * fast::uncached_sum_seconds;
  return estimate;
}

}  // namespace exact01
