#include "exact01/solve/tables/fast/sum_distribution.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace exact01::fast {
namespace {

constexpr double two_pi = 2 * std::numbers::pi;
constexpr double countless = 1e150;

/// The cells hit, as a multiple of the likely cells, when `load` times that many points are thrown
/// at a bell curve: cells near the centre fill up, while points further out stay apart. This is
/// the series of exp(depth) - 1 = load, cut off after dimensions/2 terms.
double cells_hit(double load, std::size_t dimensions) {
  const double depth = std::log1p(load);
  double sum = 0;
  double term = 1;
  for (std::size_t k = 1; 2 * k <= dimensions + 1; ++k) {
    const double ratio = depth / static_cast<double>(k);
    term *= ratio;
    sum += 2 * k > dimensions ? term / std::sqrt(1 + ratio * std::numbers::pi / 4) : term;
  }
  return sum;
}

}  // namespace

SumDistribution::SumDistribution(const RoughRows& rough)
    : rough_(&rough),
      factors_(rough.targets.size() * block),
      reaches_(rough.targets.size()),
      update_(rough.targets.size()) {
  for (std::size_t i = 0; i < reaches_.size(); ++i) factors_[place(i, i)] = 1;
}

std::size_t SumDistribution::block_end(std::size_t row) const {
  return std::min(reaches_.size(), (row / block + 1) * block);
}

void SumDistribution::add(std::size_t column) {
  const RoughRows::Column& added = rough_->columns[column];
  const double deviation =
      added.range * std::sqrt(two_pi / 12 * (added.values + 1) / (added.values - 1));
  for (const auto& [row, coefficient] : added.entries) {
    update_[row] = coefficient * deviation;
    reaches_[row] += std::abs(coefficient) * added.range;
  }
  for (std::size_t i = 0; i < update_.size(); ++i) {
    if (update_[i] == 0) continue;
    const double pivot = factors_[place(i, i)];
    const double length = std::sqrt(pivot * pivot + update_[i] * update_[i]);
    const double cosine = pivot / length;
    const double sine = update_[i] / length;
    for (std::size_t k = i, end = block_end(i); k < end; ++k) {
      const double before = factors_[place(i, k)];
      factors_[place(i, k)] = cosine * before + sine * update_[k];
      update_[k] = cosine * update_[k] - sine * before;
    }
    update_[i] = 0;
  }
}

double SumDistribution::likely_sums() const {
  double likely = 1;
  for (std::size_t i = 0; i < reaches_.size(); ++i)
    likely = std::min(countless, likely * factors_[place(i, i)]);
  return likely;
}

double SumDistribution::distinct_sums(double points) const {
  const double likely = likely_sums();
  double admissible = 1;
  std::size_t dimensions = 0;
  for (std::size_t i = 0; i < reaches_.size(); ++i) {
    if (reaches_[i] == 0) continue;
    ++dimensions;
    const double target = rough_->targets[i];
    const double least = std::max(0.0, target - (rough_->spans[i] - reaches_[i]));
    const double window = std::max(0.0, std::min(target, reaches_[i]) - least) + 1;
    admissible = std::min(countless, admissible * window);
  }
  const double hit = std::min(points, likely * cells_hit(points / likely, dimensions));
  return std::max(1.0, std::min(hit, admissible));
}

double SumDistribution::solution_share() const {
  std::vector<double> offsets(reaches_.size());
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    offsets[i] = rough_->targets[i] - rough_->spans[i] / 2;
  }
  double log_share = 0;
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    const double pivot = factors_[place(i, i)];
    const double distance = offsets[i] / pivot;
    for (std::size_t k = i + 1; k < block_end(i); ++k) {
      offsets[k] -= distance * factors_[place(i, k)];
    }
    log_share -= std::log(pivot) + std::numbers::pi * distance * distance;
  }
  return std::isfinite(log_share) ? std::exp(log_share) : 0;
}

}  // namespace exact01::fast
