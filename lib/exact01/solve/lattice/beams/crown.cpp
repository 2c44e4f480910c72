#include "exact01/solve/lattice/beams/crown.hpp"

#include <algorithm>
#include <cmath>
#include <random>
#include <tuple>
#include <utility>

namespace exact01::lattice {
namespace {

using Samples = std::vector<Crown::Sample>;

/// Keeps the nodes that tie with the last sample.
constexpr double tie_allowance = 1e-3;

/// By rising norm. The centre of member i is `centres[i * stride + stride - 1]`.
Samples children_within(double bound, const Samples& members, const std::vector<double>& centres,
                        std::size_t stride, double length) {
  Samples children;
  for (std::size_t i = 0; i < members.size(); ++i) {
    const double centre = centres[i * stride + stride - 1];
    double z = std::round(-centre);
    double jump = z + centre < 0 ? 1 : -1;
    for (std::size_t child = 0; child < most_children; ++child) {
      const double norm = members[i].norm + (z + centre) * (z + centre) * length;
      if (!(norm <= bound)) break;
      children.push_back({norm, members[i].weight, i, z});
      z += jump;
      jump = -jump - std::copysign(1, jump);
    }
  }
  std::sort(children.begin(), children.end(), [](const Crown::Sample& a, const Crown::Sample& b) {
    return std::tuple(a.norm, a.parent, a.z) < std::tuple(b.norm, b.parent, b.z);
  });
  return children;
}

/// Drops the nodes beyond `width`, and returns how many are left.
double keep_lowest(double width, Samples& samples) {
  double nodes = 0;
  std::size_t kept = 0;
  while (kept < samples.size() && nodes < width) nodes += samples[kept++].weight;
  samples.resize(kept);
  return nodes;
}

/// About `count` of them, drawn at even steps from `due`. Low norms have the most descendants.
Samples thinned(const Samples& samples, std::size_t count, double due) {
  if (samples.size() <= count) return samples;
  const auto importance = [&](const Crown::Sample& sample) {
    const double lead = 1 + samples.back().norm - sample.norm;
    return sample.weight * lead * lead * lead;
  };
  double total = 0;
  for (const Crown::Sample& sample : samples) total += importance(sample);
  Samples drawn;
  for (const Crown::Sample& sample : samples) {
    const double chance = std::min(1.0, static_cast<double>(count) * importance(sample) / total);
    due += chance;
    if (due < 1) continue;
    due -= 1;
    drawn.emplace_back(sample).weight /= chance;
  }
  return drawn;
}

}  // namespace

Crown survey_crown(const BallTree& tree, double norm, std::size_t depth, double width,
                   std::size_t samples) {
  const std::size_t levels = tree.levels();
  const std::size_t lowest = levels - depth;
  Crown crown{.bounds = std::vector<double>(depth), .rim = {{}}};
  // For each sample, its centres on the levels still to come.
  std::vector<double> centres(tree.centres.begin() + static_cast<std::ptrdiff_t>(lowest),
                              tree.centres.end());
  std::vector<double> next;
  std::mt19937_64 random(levels);
  double bound = 0;
  for (std::size_t left = depth; left-- > 0 && !crown.rim.empty();) {
    const std::size_t k = lowest + left;
    // No child further out than this is worth a sample.
    bound = std::min(norm, bound + tree.lengths[k] + 2);
    Samples children = children_within(bound, crown.rim, centres, left + 1, tree.lengths[k]);
    const double nodes = keep_lowest(width, children);
    if (nodes >= width) bound = children.back().norm + tie_allowance;
    crown.bounds[left] = bound;
    crown.nodes += nodes;
    crown.rim = thinned(children, samples, static_cast<double>(random() >> 11) * 0x1p-53);
    next.resize(crown.rim.size() * left);
    for (std::size_t i = 0; i < crown.rim.size(); ++i) {
      const Crown::Sample sample = crown.rim[i];
      for (std::size_t j = 0; j < left; ++j) {
        next[i * left + j] =
            centres[sample.parent * (left + 1) + j] + sample.z * tree.mu[k * levels + lowest + j];
      }
    }
    std::swap(centres, next);
  }
  return crown;
}

}  // namespace exact01::lattice
