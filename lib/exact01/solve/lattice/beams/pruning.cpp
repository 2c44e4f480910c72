#include "exact01/solve/lattice/beams/pruning.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "exact01/solve/lattice/beams/crown.hpp"

namespace exact01::lattice {
namespace {

constexpr std::size_t most_levels_below_crown = 60;
/// Of the crown's levels, beside the mean level of the walk.
constexpr double crown_width = 0.5;
constexpr int most_price_trials = 12;
constexpr double close_enough = 0.8;

/// How many children gain j steps of norm over their parent, where ‖g‖₂² is one step. A child
/// between two steps is shared between them.
std::vector<double> children_by_gain(std::size_t grid) {
  const auto twice_summed = [](double gain) {
    return gain <= 0 ? 0 : gain * std::sqrt(gain) / 0.75;
  };
  std::vector<double> children(grid + 1);
  for (std::size_t j = 0; j <= grid; ++j) {
    const auto gain = static_cast<double>(j);
    children[j] = twice_summed(gain + 1) - 2 * twice_summed(gain) + twice_summed(gain - 1);
  }
  return children;
}

/// Counts what lies within the bounds below the crown's rim.
void count_below(const Crown& crown, const Ball& ball, Pruning& pruning) {
  const double step = ball.norm / static_cast<double>(ball.grid);
  const std::vector<double> children = children_by_gain(ball.grid);
  std::vector<double> nodes(ball.grid + 2);
  for (const Crown::Sample& sample : crown.rim) {
    const double place = sample.norm / step;
    const double beyond = place - std::floor(place);
    nodes[static_cast<std::size_t>(place)] += sample.weight * (1 - beyond);
    nodes[static_cast<std::size_t>(place) + 1] += sample.weight * beyond;
  }
  std::vector<double> next;
  for (std::size_t k = ball.lengths.size(); k-- > 0;) {
    const double edge = pruning.bounds[k] / step + 0.5;
    next.assign(std::min(ball.grid, static_cast<std::size_t>(edge)) + 1, 0);
    const double density = std::sqrt(step / ball.lengths[k]);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const double parents = nodes[i] * density;
      if (!(parents > 0)) continue;
      for (std::size_t j = i; j < next.size(); ++j) next[j] += parents * children[j - i];
    }
    next.back() *= edge - std::floor(edge);
    std::swap(nodes, next);
    pruning.points = 0;
    for (const double some : nodes) pruning.points += some;
    pruning.nodes += pruning.points;
  }
}

}  // namespace

std::vector<double> bounds_at_price(const Ball& ball, double price) {
  const double step = ball.norm / static_cast<double>(ball.grid);
  const std::vector<double> children = children_by_gain(ball.grid);
  std::vector<double> bounds(ball.lengths.size());
  bounds[0] = ball.norm;
  // What a node on the current level gains, for each norm at which that is positive, the highest
  // norm first.
  std::vector<double> worth(ball.grid + 1, 1);
  worth[0] = 0.5;
  std::vector<double> above;
  for (std::size_t k = 1; k < bounds.size(); ++k) {
    const double density = std::sqrt(step / ball.lengths[k - 1]);
    above.assign(worth.size(), -price);
    for (std::size_t j = 0; j < worth.size(); ++j) {
      const double gain = worth[j] * density;
      for (std::size_t i = j; i < above.size(); ++i) above[i] += gain * children[i - j];
    }
    const auto first = std::find_if(above.begin(), above.end(), [](double w) { return w > 0; });
    if (first == above.end()) break;
    const double lost = first == above.begin() ? -price : first[-1];
    worth.assign(first, above.end());
    const double last = static_cast<double>(worth.size() - 1) + *first / (*first - lost);
    bounds[k] = std::fmin(bounds[k - 1], step * last);
  }
  return bounds;
}

Pruning best_pruning(const BallTree& tree, double norm, double nodes) {
  const std::size_t levels = tree.levels();
  const std::size_t below = std::min(levels - levels * 9 / 20, most_levels_below_crown);
  // A closer model costs more, which only a larger walk repays.
  const auto samples = static_cast<std::size_t>(std::clamp(nodes / 3e4, 32.0, 400.0));
  const auto grid = static_cast<std::size_t>(std::clamp(std::sqrt(nodes) / 16, 64.0, 256.0));
  const double width = crown_width * nodes / static_cast<double>(levels);
  const Crown crown = survey_crown(tree, norm, levels - below, width, samples);
  const Ball ball{{tree.lengths.data(), below}, norm, grid};

  // Binary logarithms of prices at which the walk is too large and too small.
  double cheap = -96;
  double dear = 32;
  Pruning best{.bounds = std::vector<double>(below)};
  for (int trial = 0; trial < most_price_trials && best.nodes < close_enough * nodes; ++trial) {
    const double price = (cheap + dear) / 2;
    Pruning pruning{bounds_at_price(ball, std::exp2(price)), crown.nodes};
    count_below(crown, ball, pruning);
    if (pruning.nodes <= nodes) {
      dear = price;
      best = std::move(pruning);
    } else {
      cheap = price;
    }
  }
  best.bounds.reserve(levels);
  for (const double bound : crown.bounds)
    best.bounds.push_back(std::min(bound, best.bounds.back()));
  return best;
}

double norm_holding(std::span<const double> lengths, double points) {
  const auto rank = static_cast<double>(lengths.size());
  // Stirling's formula for the volume of a ball.
  double logarithm = 2 * std::log(points) + std::log(std::numbers::pi * rank);
  for (const double length : lengths) logarithm += std::log(length);
  return rank / (2 * std::numbers::pi * std::numbers::e) * std::exp(logarithm / rank);
}

}  // namespace exact01::lattice
