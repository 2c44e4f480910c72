#include "exact01/solve/lattice/probe.hpp"

#include <algorithm>
#include <memory>

#include "exact01/solve/lattice/lines.hpp"
#include "exact01/solve/lattice/sampling.hpp"

namespace exact01::lattice {
namespace {

constexpr double beam_nodes_in_second = 5e7;
constexpr double exact_nodes_in_second = 5e4;
/// A walk is cut off at this multiple of its expected size, in case the survey was misled.
constexpr double beam_overrun = 2;
/// A line costs as much as this many nodes.
constexpr double nodes_for_line = 256;

}  // namespace

std::optional<Assignment> search_beam(const Problem& problem, const Tree& tree, double seconds,
                                      const Budget& budget) {
  const double nodes = seconds * beam_nodes_in_second;
  const double width = std::max(1.0, nodes / static_cast<double>(tree.frame.levels + 1));
  const auto samples = static_cast<std::size_t>(std::clamp(seconds * 4000, 64.0, 2000.0));
  const Beam beam = survey(tree, samples, budget, width).beam;

  const Query any;
  Findings findings;
  LineCollector collector(problem, tree.frame, any, findings, budget);
  double lines_left = beam_overrun * nodes / nodes_for_line;
  const auto sink = [&](const Node& node) { return collector.collect(node.z) && --lines_left > 0; };
  const double limit =
      tree.precision == Precision::exact ? seconds * exact_nodes_in_second : beam_overrun * nodes;
  const Vector root(tree.frame.levels);
  make_walker(tree, budget, &beam)
      ->walk({{&root, 1}, tree.frame.levels, tree.last_level(), static_cast<std::uint64_t>(limit)},
             sink, budget);
  return findings.best;
}

}  // namespace exact01::lattice
