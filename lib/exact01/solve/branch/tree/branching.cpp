#include "exact01/solve/branch/tree/branching.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace exact01::branch {
namespace {

constexpr double looks_whole = 1e-6;
constexpr double least_gain = 1e-6;
/// A pseudocost is trusted after this many observations in each direction.
constexpr double trusted_observations = 2;
constexpr std::size_t most_strong_candidates = 8;
constexpr std::size_t strong_branching_iterations = 25;
/// Below this many variables, strong branching costs more than the nodes that it saves.
constexpr std::size_t fewest_variables_for_strong_branching = 16;

double product_score(double down, double up) {
  return std::max(down, least_gain) * std::max(up, least_gain);
}

std::optional<Candidate> candidate_at(const Workspace& space, std::size_t j,
                                      const Rational& value) {
  const std::vector<Integer>& members = space.task.model.variables[j].values;
  Integer below = round_down(value);
  const bool allowed = members.empty() || std::binary_search(members.begin(), members.end(), below);
  if ((is_integer(value) && allowed) || space.box.clamp(j, value) != value) return std::nullopt;
  const double fraction = is_integer(value) ? 0.5 : approximate(value - below);
  return Candidate{j, std::move(below), std::clamp(fraction, looks_whole, 1 - looks_whole)};
}

}  // namespace

std::vector<Candidate> candidates(const Workspace& space, const NodeLp& node_lp) {
  std::vector<Candidate> found;
  for (std::size_t j = 0; j < node_lp.point.size(); ++j) {
    if (!space.problem.is_integer(j) || space.box.is_fixed(j)) continue;
    const double value = node_lp.point[j];
    const double nearest = std::nearbyint(value);
    const bool whole = std::abs(value - nearest) <= looks_whole;
    const bool has_holes = !space.task.model.variables[j].values.empty();
    std::optional<Candidate> candidate;
    if (node_lp.vertex) {
      candidate = candidate_at(space, j, (*node_lp.vertex)[j]);
    } else if (has_holes) {
      candidate = candidate_at(space, j, exact_value(whole ? nearest : value));
    } else if (!whole && value > space.box.lower()[j] && value < space.box.upper()[j]) {
      // A double with a fraction is below 2^52, where the box's doubles are exact.
      const double below = std::floor(value);
      candidate = Candidate{j, Integer(static_cast<long>(below)), value - below};
    }
    if (candidate) found.push_back(std::move(*candidate));
  }
  return found;
}

bool is_creeping(const Workspace& space, const Node& node, std::size_t j) {
  constexpr std::size_t recent_splits = 16;
  constexpr std::size_t repeats_when_creeping = 4;
  if (!space.box.is_wide(j)) return false;
  std::size_t repeats = 0;
  const Node* above = node.parent;
  for (std::size_t k = 0; k < recent_splits && above != nullptr; ++k, above = above->parent) {
    if (above->variable == j) ++repeats;
  }
  return repeats >= repeats_when_creeping;
}

std::optional<Candidate> bisection(const Workspace& space) {
  const Box& box = space.box;
  std::optional<std::size_t> narrowest;
  for (std::size_t j = 0; j < space.problem.variable_count(); ++j) {
    if (!space.problem.is_integer(j) || !box.is_finite(j) || box.is_fixed(j)) continue;
    if (!narrowest || box.width(j) < box.width(*narrowest)) narrowest = j;
  }
  if (!narrowest) return std::nullopt;
  return Candidate{*narrowest, box.middle(*narrowest), 0.5};
}

Brancher::Brancher(Workspace& space, Relaxation& relaxation)
    : space_(space),
      relaxation_(relaxation),
      gains_(space.problem.variable_count()),
      closings_(space.problem.variable_count()) {}

void Brancher::learn(std::size_t j, bool up, double fraction, double gain) {
  const double rate = std::clamp(gain / std::max(up ? 1 - fraction : fraction, 1e-3), 0.0, 1e100);
  for (Average* average : {&gains_[j][up ? 1 : 0], &all_gains_}) {
    average->sum += rate;
    ++average->count;
  }
}

void Brancher::observe(const Node& child, std::optional<double> objective) {
  if (child.parent == nullptr) return;
  const Node& parent = *child.parent;
  if (objective) {
    learn(parent.variable, child.is_up(), parent.fraction, *objective - parent.objective);
  } else {
    ++closings_[parent.variable];
  }
}

double Brancher::expected_gain(const Candidate& candidate, bool up) const {
  const Average& own = gains_[candidate.variable][up ? 1 : 0];
  const Average& known = own.count > 0 ? own : all_gains_;
  const double rate = known.count > 0 ? known.sum / known.count : 1;
  return std::max(rate, 10 * least_gain) * (up ? 1 - candidate.fraction : candidate.fraction);
}

double Brancher::expected_score(const Candidate& candidate) const {
  const std::array<Average, 2>& seen = gains_[candidate.variable];
  const double closings = closings_[candidate.variable];
  const double closing_rate = closings / (1 + closings + seen[0].count + seen[1].count);
  return product_score(expected_gain(candidate, false), expected_gain(candidate, true)) *
         (1 + 10 * closing_rate);
}

double Brancher::strong_branching_gain(const Candidate& candidate, bool up, const NodeLp& node_lp) {
  std::vector<double> lower = space_.box.lower();
  std::vector<double> upper = space_.box.upper();
  (up ? lower : upper)[candidate.variable] = approximate(candidate.threshold) + (up ? 1 : 0);
  const LpResult result =
      relaxation_.ask({lower, upper, node_lp.basis, strong_branching_iterations});
  if (result.outcome == LpResult::Outcome::failed) return expected_gain(candidate, up);
  if (result.outcome == LpResult::Outcome::infeasible) return HUGE_VAL;
  const double gain = result.objective - node_lp.objective;
  learn(candidate.variable, up, candidate.fraction, gain);
  return result.objective > space_.problem.cutoff().approximate_upper ? HUGE_VAL : gain;
}

Candidate Brancher::choose(std::vector<Candidate> options, const NodeLp& node_lp) {
  std::vector<std::pair<double, std::size_t>> ranking;
  ranking.reserve(options.size());
  for (std::size_t k = 0; k < options.size(); ++k) {
    ranking.emplace_back(-expected_score(options[k]), k);
  }
  std::sort(ranking.begin(), ranking.end());
  const bool strong_branching_pays =
      options.size() > 1 && !node_lp.vertex && !space_.problem.cost().empty() &&
      space_.problem.variable_count() >= fewest_variables_for_strong_branching;
  std::size_t best = ranking.front().second;
  double best_score = -1;
  std::size_t strong_candidates = strong_branching_pays ? most_strong_candidates : 0;
  for (const auto& [negated_score, k] : ranking) {
    const std::array<Average, 2>& seen = gains_[options[k].variable];
    double score = -negated_score;
    if (strong_candidates > 0 && std::min(seen[0].count, seen[1].count) < trusted_observations) {
      --strong_candidates;
      const double down = strong_branching_gain(options[k], false, node_lp);
      score = product_score(down, strong_branching_gain(options[k], true, node_lp));
    }
    if (score > best_score) {
      best = k;
      best_score = score;
    }
    if (std::isinf(score)) break;
  }
  return std::move(options[best]);
}

}  // namespace exact01::branch
