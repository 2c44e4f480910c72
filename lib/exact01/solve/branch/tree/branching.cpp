#include "exact01/solve/branch/tree/branching.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace exact01::branch {
namespace {

constexpr std::size_t strong_branching_iterations = 20;
constexpr double strong_branching_share = 0.15;
/// Below this many variables, strong branching costs more than the nodes that it saves.
constexpr std::size_t fewest_variables_for_strong_branching = 16;

int priority_of(const Task& task, std::size_t j) {
  if (j >= task.linear().variables.size()) return 1;
  return task.model.variables[j].integer && !task.linear().variables[j].integer ? -1 : 0;
}

template <typename Item, typename VariableOf>
void keep_highest_priority(const Task& task, std::vector<Item>& items, VariableOf variable_of) {
  if (&task.linear() == &task.model) return;
  int highest = -1;
  for (const Item& item : items) highest = std::max(highest, priority_of(task, variable_of(item)));
  std::erase_if(items,
                [&](const Item& item) { return priority_of(task, variable_of(item)) < highest; });
}

/// From 0 to 1, and a half for an average `value`.
double relative(double value, double average) {
  return value / (value + average + 1e-300);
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

/// The open binaries, rising, that are whole at the point and bring a bound into force that it
/// breaks.
std::vector<std::size_t> broken_conditions(const Workspace& space, const std::vector<double>& point,
                                           const Point* vertex) {
  std::vector<std::size_t> found;
  for (const std::size_t i : space.problem.conditionals()) {
    const Constraint& row = space.problem.constraint(i);
    const auto [binary, value] = *row.condition;
    const int wanted = value ? 1 : 0;
    const std::size_t j = row.entries[0].variable;
    if (space.box.is_fixed(binary) || std::abs(point[binary] - wanted) > looks_whole) continue;
    const auto is_broken_at = [&](const Point& exact) {
      return exact[binary] == wanted &&
             ((row.lower && exact[j] < *row.lower) || (row.upper && exact[j] > *row.upper));
    };
    if (vertex != nullptr ? is_broken_at(*vertex) : !row.looks_met(point[j]))
      found.push_back(binary);
  }
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

}  // namespace

std::vector<std::size_t> unsettled_variables(const Workspace& space,
                                             const std::vector<double>& point) {
  std::vector<std::size_t> found = fractional_variables(space, point);
  for (const std::size_t j : broken_conditions(space, point, nullptr)) found.push_back(j);
  return found;
}

std::vector<std::size_t> fractional_variables(const Workspace& space,
                                              const std::vector<double>& point) {
  std::vector<std::size_t> found;
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (point[j] == 0 || !space.problem.is_integer(j)) continue;
    if (std::abs(point[j] - std::floor(point[j] + 0.5)) > looks_whole) found.push_back(j);
  }
  keep_highest_priority(space.task, found, [](std::size_t j) { return j; });
  return found;
}

std::vector<Candidate> candidates(const Workspace& space, const NodeLp& node_lp) {
  std::vector<Candidate> found;
  for (std::size_t j = 0; j < node_lp.point.size(); ++j) {
    const double value = node_lp.point[j];
    if (!node_lp.vertex && (value == space.box.lower()[j] || value == space.box.upper()[j]))
      continue;
    if (!space.problem.is_integer(j) || space.box.is_fixed(j)) continue;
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
  const Point* vertex = node_lp.vertex ? &*node_lp.vertex : nullptr;
  for (const std::size_t j : broken_conditions(space, node_lp.point, vertex))
    found.push_back({j, 0, 0.5});
  keep_highest_priority(space.task, found, [](const Candidate& one) { return one.variable; });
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
      histories_(space.problem.variable_count()),
      conflicts_(histories_.size()) {}

template <typename Self, typename Visit>
void Brancher::for_each_number(Self& self, Visit visit) {
  const auto visit_history = [&](auto& history) {
    for (auto* average : {&history.gain, &history.inferences, &history.closings}) {
      visit(average->sum);
      visit(average->count);
    }
  };
  for (auto& directions : self.histories_) std::ranges::for_each(directions, visit_history);
  visit_history(self.overall_);
  std::ranges::for_each(self.conflicts_, visit);
  visit(self.conflict_weight_);
  visit(self.all_conflicts_);
}

std::vector<double> Brancher::experience() const {
  std::vector<double> numbers;
  for_each_number(*this, [&](double number) { numbers.push_back(number); });
  return numbers;
}

void Brancher::adopt(const std::vector<double>& experience) {
  if (experience.size() != this->experience().size()) return;
  auto next = experience.begin();
  for_each_number(*this, [&](double& number) { number = std::clamp(*next++, 0.0, 1e120); });
}

void Brancher::learn(std::size_t j, bool up, Average History::* kind, double value) {
  (histories_[j][up ? 1 : 0].*kind).add(value);
  (overall_.*kind).add(value);
}

void Brancher::learn_gain(std::size_t j, bool up, double fraction, double gain) {
  const double rate = std::clamp(gain / std::max(up ? 1 - fraction : fraction, 1e-3), 0.0, 1e100);
  learn(j, up, &History::gain, rate);
}

void Brancher::observe(const Node& child, std::optional<double> objective) {
  if (child.parent == nullptr) return;
  const Node& parent = *child.parent;
  learn(parent.variable, child.is_up(), &History::closings, objective ? 0 : 1);
  if (objective) {
    learn_gain(parent.variable, child.is_up(), parent.fraction, *objective - parent.objective);
  }
}

void Brancher::observe_inferences(const Node& child, std::size_t inferences) {
  if (child.parent == nullptr) return;
  learn(child.parent->variable, child.is_up(), &History::inferences,
        static_cast<double>(inferences));
}

void Brancher::observe_conflict(std::size_t j) {
  conflicts_[j] += conflict_weight_;
  all_conflicts_ += conflict_weight_;
  if ((conflict_weight_ *= 1.002) < 1e50) return;
  for (double& activity : conflicts_) activity /= conflict_weight_;
  all_conflicts_ /= std::exchange(conflict_weight_, 1);
}

double Brancher::expected_gain(const Candidate& candidate, bool up) const {
  const double rate =
      histories_[candidate.variable][up ? 1 : 0].gain.mean_or(overall_.gain.mean_or(1));
  return rate * (up ? 1 - candidate.fraction : candidate.fraction);
}

double Brancher::score(const Candidate& candidate, double down, double up) const {
  const std::array<History, 2>& seen = histories_[candidate.variable];
  const auto product = [](double a, double b, double usual) {
    const double least = 1e-4 * usual + 1e-9;
    return relative(std::max(a, least) * std::max(b, least), usual * usual + 1e-12);
  };
  const auto history = [&](Average History::* kind) {
    const double usual = (overall_.*kind).mean_or(0);
    return relative((seen[0].*kind).mean_or(usual) + (seen[1].*kind).mean_or(usual), 2 * usual);
  };
  const double conflicts = relative(conflicts_[candidate.variable],
                                    all_conflicts_ / static_cast<double>(conflicts_.size()));
  // Each measure only breaks the near ties of the one before.
  return product(down, up, overall_.gain.mean_or(0)) + 1e-2 * conflicts +
         1e-3 * history(&History::closings) + 1e-4 * history(&History::inferences) +
         1e-6 * candidate.fraction * (1 - candidate.fraction);
}

std::optional<double> Brancher::strong_branching_gain(const Candidate& candidate, bool up,
                                                      const NodeLp& node_lp) {
  const std::size_t j = candidate.variable;
  lower_ = space_.box.lower();
  upper_ = space_.box.upper();
  (up ? lower_ : upper_)[j] = approximate(candidate.threshold) + (up ? 1 : 0);
  const std::vector<RowSide> conditionals = space_.problem.conditionals_of({j, up});
  for (const RowSide side : conditionals) {
    const Constraint& row = space_.problem.constraint(side.constraint());
    const std::size_t k = row.entries[0].variable;
    // Bounds that would cross are left to propagation, so the LP solver never sees them.
    lower_[k] = std::clamp(row.approximate_lower, lower_[k], upper_[k]);
    upper_[k] = std::clamp(row.approximate_upper, lower_[k], upper_[k]);
  }
  LpResult result = relaxation_.ask({.lower = lower_,
                                     .upper = upper_,
                                     .start = node_lp.basis,
                                     .iteration_limit = strong_branching_iterations,
                                     .cutoff = relaxation_.cutoff(),
                                     .will_return = true});
  if (result.outcome == LpResult::Outcome::failed) return expected_gain(candidate, up);
  const bool is_infeasible = result.outcome == LpResult::Outcome::infeasible;
  const double gain = result.objective - node_lp.objective;
  if (!is_infeasible) learn_gain(j, up, candidate.fraction, gain);
  if (!is_infeasible && result.objective <= relaxation_.cutoff()) return gain;
  learn(j, up, &History::closings, 1);
  const bool is_proved = space_.deducer.prove_bound(
      j, up ? End::upper : End::lower, candidate.threshold + (up ? 0 : 1), [&] {
        for (const RowSide side : conditionals) {
          if (const auto closing = space_.propagator.visit(side, Reach::integers)) return closing;
        }
        return relaxation_.close_by(std::move(result));
      });
  return is_proved ? std::nullopt : std::optional(is_infeasible ? 1e30 : gain);
}

std::optional<Candidate> Brancher::choose(std::vector<Candidate> options, const NodeLp& node_lp) {
  std::vector<std::pair<double, std::size_t>> ranking;
  ranking.reserve(options.size());
  for (std::size_t k = 0; k < options.size(); ++k) {
    const Candidate& option = options[k];
    ranking.emplace_back(-score(option, expected_gain(option, false), expected_gain(option, true)),
                         k);
  }
  std::sort(ranking.begin(), ranking.end());
  const bool strong_branching_pays =
      options.size() > 1 && !node_lp.vertex && !space_.problem.cost().empty() &&
      (space_.problem.variable_count() >= fewest_variables_for_strong_branching ||
       space_.task.tactics.eager);
  if (!strong_branching_pays) return std::move(options[ranking.front().second]);

  // A pseudocost is trusted after so many observations in each direction.
  const double trusted = strong_branching_.left(strong_branching_share, 0.01) > 0 ? 4 : 1;
  const std::size_t lookahead = space_.task.is_heuristic ? 2 : 6;
  const Allowance::Charge charge(strong_branching_);
  std::size_t best = ranking.front().second;
  double best_score = -1;
  std::size_t fruitless = 0;
  for (const auto& [negated_score, k] : ranking) {
    const std::array<History, 2>& seen = histories_[options[k].variable];
    double found = -negated_score;
    if (std::min(seen[0].gain.count, seen[1].gain.count) < trusted) {
      const std::optional<double> down = strong_branching_gain(options[k], false, node_lp);
      const std::optional<double> up =
          down ? strong_branching_gain(options[k], true, node_lp) : down;
      if (!up) return std::nullopt;
      found = score(options[k], *down, *up);
    }
    if (found > best_score) {
      best = k;
      best_score = found;
      fruitless = 0;
    } else if (++fruitless == lookahead) {
      break;
    }
  }
  return std::move(options[best]);
}

}  // namespace exact01::branch
