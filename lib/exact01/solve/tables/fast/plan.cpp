#include "exact01/solve/tables/fast/plan.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact01/solve/tables/fast/column_order.hpp"
#include "exact01/solve/tables/fast/sum_distribution.hpp"

namespace exact01::fast {
namespace {

// Seconds for one of each, on one core.
constexpr double column_seconds = 5e-7;
constexpr double candidate_seconds = 1.3e-8;
constexpr double word_seconds = 2e-9;
constexpr double hash_seconds = 1.5e-8;
constexpr double inner_sum_seconds = 4e-9;
constexpr double half_sum_seconds = 6.5e-10;
constexpr double run_seconds = 8e-9;
constexpr double match_seconds = 2.5e-8;
/// A lone match has its cache lines to itself.
constexpr double lone_match_seconds = 5e-8;
/// Memory in small pages costs faults; beyond this much, most of it comes in huge ones.
constexpr double small_page_bytes = 8 << 20;
constexpr double small_page_byte_seconds = 6e-10;

/// A class of this many half-sums has its filter in the first-level cache.
constexpr double cached_class = 8192;
/// Shorter runs waste most of each vector and cache line.
constexpr double shortest_run = 32;
constexpr double most_inner_sums = 0x1p31;
constexpr double most_values = 0x1p26;

constexpr double inner_sum_bytes = 8.5;
constexpr double hashed_sum_bytes = 20;
constexpr double sieved_sum_bytes = 10;
/// What the process holds besides the search: code, stacks and the model.
constexpr double resident_bytes = 12 << 20;

/// Cores grow on trial, to see whether merging sets in: for a share of the time and the memory.
constexpr double trial_share = 0.004;
constexpr double trial_memory_share = 0.08;
constexpr double longest_trial = 0.1;
constexpr double free_trial = 4e-6;
/// Merging has set in once columns keep less than this share of their candidates.
constexpr double merging_yield = 0.97;

}  // namespace

struct Planner::Growth {
  std::array<Core*, 2> cores;
  /// The columns in no core are order_[first, last).
  std::size_t first = 0;
  std::size_t last = 0;
  double rest_bits = 0;
  double seconds = 0;
  double link_bytes = 0;
  double peak_bytes = 0;
  std::array<std::size_t, 2> columns = {0, 0};
  /// A running mean of the share of its candidates that each core kept.
  std::array<double, 2> yields = {1, 1};
  /// The most sums that each core has had. It keeps that much room for this layer and the next.
  std::array<double, 2> peaks = {1, 1};
  std::array<bool, 2> full = {false, false};

  [[nodiscard]] double sums(std::size_t side) const { return cores[side]->sums(); }
  [[nodiscard]] std::size_t next(std::size_t side) const { return side == 0 ? first : last - 1; }
};

Planner::Planner(const PackedSystem& system, std::size_t memory_limit, const Tuning& tuning)
    : system_(system),
      tuning_(tuning),
      order_(column_order(system.rough)),
      sum_words_(static_cast<double>(system.keys.width + system.count_width + system.costs.width)),
      link_bytes_(system.lists ? 12 : 8) {
  const auto limit = static_cast<double>(memory_limit);
  const double usable = std::max(limit - resident_bytes, limit / 8);
  table_allowance_ = 0.75 * usable;
  scratch_allowance_ = usable / 16;
  SumDistribution distribution(system.rough);
  for (const std::size_t column : order_) distribution.add(column);
  solution_share_ = distribution.solution_share();
}

double Planner::values(std::size_t column) const {
  return system_.rough.columns[column].values;
}

double Planner::extension_seconds(double sums, double values) const {
  const double heap_levels = std::max(1.0, std::log2(values) / 2);
  return column_seconds +
         sums * values * (candidate_seconds * heap_levels + word_seconds * sum_words_);
}

double Planner::wanted_inner_sums(double half_sums, double bytes) const {
  // More outer sums mean fewer inner ones to store, but shorter runs or larger classes.
  const double outer = tuning_.outer_sums.value_or(
      std::min(std::sqrt(half_sums), std::max(256.0, std::pow(half_sums, 0.4) / 16)));
  return std::max(1.0, std::min({half_sums / outer, bytes / 2 / inner_sum_bytes, most_inner_sums}));
}

JoinPlan Planner::plan_join(const std::array<HalfPlan, 2>& halves) const {
  const double left = halves[0].inner_sums * halves[0].outer_sums;
  const double right = halves[1].inner_sums * halves[1].outer_sums;
  const double larger = std::max(left, right);
  const double outer = halves[0].outer_sums + halves[1].outer_sums;
  JoinPlan join;
  join.classes =
      std::max(1.0, std::min(larger / cached_class, (left + right) / outer / shortest_run));
  if (tuning_.classes) join.classes = *tuning_.classes;

  const double class_size = std::ceil(larger / join.classes);
  const double matched_share = std::min(1.0, std::sqrt(left * right) * solution_share_);
  const double held_bytes = 2 * sieved_sum_bytes + matched_share * (8 * sum_words_ + 32);
  // Room for uneven classes, since one that is cut into chunks is joined chunk by chunk.
  join.chunk = std::min({larger, std::max(2 * class_size, std::min(8 * cached_class, larger / 16)),
                         0x1p26, std::max(2 * cached_class, scratch_allowance_ / held_bytes)});
  if (tuning_.chunk) join.chunk = static_cast<double>(*tuning_.chunk);
  join.scratch_bytes = join.chunk * held_bytes;

  const double passes = std::ceil(std::min(left, right) / join.classes / join.chunk);
  const double cache_penalty = 1 + std::max(0.0, std::log2(class_size / cached_class)) / 2;
  const double matches = 2 * std::min(std::min(left, right), left * right * solution_share_);
  join.seconds = passes * ((left + right) * half_sum_seconds * cache_penalty +
                           join.classes * outer * run_seconds +
                           matches * (match_seconds + (1 - matched_share) * lone_match_seconds +
                                      word_seconds * sum_words_));
  return join;
}

double Planner::finishing_seconds(const Growth& growth) const {
  const double rest = std::exp2(std::min(growth.rest_bits, 300.0));
  const double half_sums = std::sqrt(growth.sums(0) * growth.sums(1) * rest);
  HalfPlan half;
  half.inner_sums = wanted_inner_sums(half_sums, table_allowance_);
  half.outer_sums = half_sums / half.inner_sums;
  return plan_join({half, half}).seconds;
}

bool Planner::extension_pays(const Growth& growth, std::size_t side) const {
  if (growth.full[side]) return false;
  if (tuning_.core_columns) return growth.columns[side] < *tuning_.core_columns;
  const double step = extension_seconds(growth.sums(side), values(order_[growth.next(side)]));
  const double finishing = finishing_seconds(growth);
  const double trial = std::clamp(trial_share * finishing, free_trial, longest_trial);
  const double sums = growth.sums(side) * values(order_[growth.next(side)]);
  const double bytes = sums * (16 * sum_words_ + 2 * link_bytes_ + hashed_sum_bytes);
  if (growth.seconds + step <= trial && bytes <= trial_memory_share * table_allowance_) return true;
  const double yield = growth.yields[side];
  return yield < merging_yield && step < finishing * (1 - std::sqrt(yield));
}

bool Planner::extend(Growth& growth, std::size_t side) const {
  if (!extension_pays(growth, side)) return false;
  const std::size_t column = order_[growth.next(side)];
  const double before = growth.sums(side);
  // Both cores may have to be hashed and stored as they stand after this step.
  const double stored_bytes = hashed_sum_bytes + inner_sum_bytes;
  const double held = growth.link_bytes + growth.sums(1 - side) * stored_bytes +
                      (growth.peaks[0] + growth.peaks[1] + values(column)) * 16 * sum_words_;
  const double max_links =
      (0.9 * table_allowance_ - held) / (std::max(stored_bytes, 8 * sum_words_) + link_bytes_);
  const auto links = max_links >= 1 ? growth.cores[side]->extend(column, max_links) : std::nullopt;
  growth.full[side] = !links;
  if (!links) return false;

  side == 0 ? ++growth.first : --growth.last;
  ++growth.columns[side];
  growth.rest_bits -= std::log2(values(column));
  growth.seconds += extension_seconds(before, values(column));
  growth.link_bytes += *links * link_bytes_;
  growth.peak_bytes = std::max(growth.peak_bytes, held + *links * (8 * sum_words_ + link_bytes_));
  growth.peaks[side] = std::max(growth.peaks[side], growth.sums(side));
  growth.yields[side] += (growth.sums(side) / (before * values(column)) - growth.yields[side]) / 3;
  return true;
}

Plan Planner::plan(const std::array<Core*, 2>& cores) const {
  Growth growth{.cores = cores, .last = order_.size()};
  for (const std::size_t column : order_) growth.rest_bits += std::log2(values(column));
  while (growth.first < growth.last) {
    const std::size_t smaller = growth.sums(0) <= growth.sums(1) ? 0 : 1;
    if (!extend(growth, smaller) && !extend(growth, 1 - smaller)) break;
    if (growth.sums(0) == 0 || growth.sums(1) == 0) {
      return {.estimate = {growth.seconds, growth.peak_bytes}};
    }
  }
  return deal_rest(growth);
}

Plan Planner::deal_rest(const Growth& growth) const {
  std::vector<std::size_t> rest(order_.data() + growth.first, order_.data() + growth.last);
  std::sort(rest.begin(), rest.end(), [&](std::size_t a, std::size_t b) {
    return std::pair(values(b), a) < std::pair(values(a), b);
  });
  std::array<std::vector<std::size_t>, 2> dealt;
  std::array<double, 2> half_sums = {growth.sums(0), growth.sums(1)};
  for (const std::size_t column : rest) {
    const std::size_t side = half_sums[0] <= half_sums[1] ? 0 : 1;
    dealt[side].push_back(column);
    half_sums[side] *= values(column);
  }
  if (half_sums[0] * half_sums[1] > 0x1p200) return {.estimate = {HUGE_VAL, HUGE_VAL}};

  Plan plan;
  double seconds = growth.seconds;
  const double sum_bytes = 8 * sum_words_ + hashed_sum_bytes;
  double bytes = growth.link_bytes + (growth.peaks[0] + growth.peaks[1]) * 8 * sum_words_ +
                 (growth.sums(0) + growth.sums(1)) * hashed_sum_bytes;
  const double room = 0.85 * (table_allowance_ - bytes);
  for (std::size_t side = 0; side < 2; ++side) {
    HalfPlan& half = plan.halves[side];
    half.inner_sums = growth.sums(side);
    // Sizes come in steps, so the step nearest to the wish is taken if it fits.
    const double most = wanted_inner_sums(1.5 * half_sums[side], room);
    for (const std::size_t column : dealt[side]) {
      const bool stored = half.inner_sums * values(column) <= most;
      (stored ? half.filler : half.outer).push_back(column);
      (stored ? half.inner_sums : half.outer_sums) *= values(column);
      seconds += column_seconds;
    }
    const double built = half.inner_sums / growth.sums(side) + half.outer_sums;
    seconds += extension_seconds(built, 2) + (built + growth.sums(side)) * hash_seconds +
               half.inner_sums * inner_sum_seconds;
    bytes += built * (2 * sum_bytes + 2 * link_bytes_) + half.inner_sums * inner_sum_bytes;
  }
  const JoinPlan join = plan_join(plan.halves);
  seconds += small_page_byte_seconds * std::min(small_page_bytes, bytes + join.scratch_bytes / 8);
  plan.estimate = {bytes <= table_allowance_ ? seconds + join.seconds : HUGE_VAL,
                   std::max(growth.peak_bytes, bytes + join.scratch_bytes)};
  return plan;
}

std::optional<std::size_t> too_wide_column(const RoughRows& rough) {
  for (std::size_t j = 0; j < rough.columns.size(); ++j) {
    if (rough.columns[j].values > most_values) return j;
  }
  return std::nullopt;
}

}  // namespace exact01::fast
