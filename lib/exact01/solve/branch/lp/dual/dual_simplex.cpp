#include "exact01/solve/branch/lp/dual/dual_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace exact01::branch {
namespace {

constexpr double primal_tolerance = 2e-8;
constexpr double dual_tolerance = 1e-9;
constexpr double pivot_tolerance = 1e-9;
/// Flipping across a wider range would drown the other values.
constexpr double widest_flip = 1e6;
constexpr std::size_t stalls_before_perturbing = 10;

}  // namespace

double DualSimplex::objective() const {
  double sum = 0;
  for (Index j = 0; j < tableau_.lp.variables; ++j) sum += (*true_cost_)[j] * tableau_.value[j];
  return sum;
}

void DualSimplex::make_dual_feasible() {
  Tableau& t = tableau_;
  for (Index k = 0; k < t.lp.unknowns(); ++k) {
    t.direction[k] = 0;
    if (t.is_basic(k)) continue;
    t.rest(k);
    if (t.gain_of(k) <= dual_tolerance) continue;
    if (t.upper[k] - t.lower[k] <= widest_flip) {
      t.vertex.status[k] = t.direction[k] > 0 ? BasisStatus::at_upper : BasisStatus::at_lower;
      t.rest(k);
    } else {
      t.cost[k] -= std::exchange(t.reduced[k], 0);
    }
  }
  t.work += 4 * std::size_t{t.lp.unknowns()};
}

/// Works out the basic solution afresh.
void DualSimplex::refresh() {
  tableau_.compute_duals();
  make_dual_feasible();
  tableau_.compute_values();
  objective_ = objective();
}

/// Distinct reduced costs leave no ties in the ratio test, and so no steps of length zero.
void DualSimplex::perturb() {
  Tableau& t = tableau_;
  constexpr double golden_ratio = 0.6180339887498949;
  for (Index k = 0; k < t.lp.unknowns(); ++k) {
    if (t.direction[k] == 0 || t.is_free(k)) continue;
    const double spread = k * golden_ratio - std::floor(k * golden_ratio);
    const double change = t.direction[k] * (1 + spread) * 2e-7 * (1 + std::abs(t.cost[k]));
    t.cost[k] += change;
    t.reduced[k] += change;
  }
  is_perturbed_ = true;
}

void DualSimplex::restore_costs() {
  tableau_.cost = *true_cost_;
  tableau_.compute_duals();
}

/// Whether the present duals bound the true cost above `cutoff`.
bool DualSimplex::bound_exceeds(double cutoff) {
  Tableau& t = tableau_;
  t.compute_duals();
  objective_ = objective();
  double bound = 0;
  for (Index k = 0; k < t.lp.unknowns(); ++k) {
    const double rate = t.reduced[k] + (*true_cost_)[k] - t.cost[k];
    if (t.lower[k] == t.upper[k] || std::abs(rate) <= 1e-3 * dual_tolerance) continue;
    bound += rate * ((rate > 0 ? t.lower[k] : t.upper[k]) - t.value[k]);
  }
  if (objective_ + bound > cutoff) return true;
  // The next look is due once the objective has made up for the difference.
  objective_ += bound;
  return false;
}

Index DualSimplex::choose_leaving() const {
  const Tableau& t = tableau_;
  Index best = no_index;
  double best_score = 0;
  for (Index i = 0; i < t.lp.rows; ++i) {
    const Index k = t.vertex.basic[i];
    const double violation = std::max(t.lower[k] - t.value[k], t.value[k] - t.upper[k]);
    // One test, which seldom passes, is quicker than two that often do.
    if (violation * std::abs(violation) <=
        best_score * t.vertex.weights[k] + primal_tolerance * primal_tolerance)
      continue;
    if (violation <= primal_tolerance + 1e-13 * std::abs(t.value[k])) continue;
    best = i;
    best_score = violation * violation / t.vertex.weights[k];
  }
  return best;
}

/// Passes breakpoints in groups, by Harris's rule, for as long as flipping them all leaves some of
/// the `violation`. The largest pivot of the last group enters.
Index DualSimplex::choose_entering(double violation) {
  const Tableau& t = tableau_;
  const double sign = violation > 0 ? 1 : -1;
  breakpoints_.resize(t.lp.unknowns());
  std::size_t size = 0;
  for (const auto& [k, entry] : t.row) {
    const double direction = t.is_free(k) ? std::copysign(1.0, sign * entry) : t.direction[k];
    const double rate = sign * direction * entry;
    breakpoints_[size] = {k, rate, direction * t.reduced[k]};
    size += static_cast<std::size_t>(rate > pivot_tolerance);
  }
  double left = std::abs(violation);
  Breakpoint chosen{no_index};
  passed_ = 0;
  for (std::size_t first = 0; first < size && left > primal_tolerance;) {
    double reach = HUGE_VAL;
    for (std::size_t k = first; k < size; ++k) {
      const double room = std::max(breakpoints_[k].room, 0.0) + dual_tolerance;
      if (room < reach * breakpoints_[k].rate) reach = room / breakpoints_[k].rate;
    }
    std::size_t end = first;
    Breakpoint largest{no_index};
    for (std::size_t k = first; k < size; ++k) {
      const Breakpoint point = breakpoints_[k];
      if (point.room > reach * point.rate) continue;
      left -= point.rate * (t.upper[point.unknown] - t.lower[point.unknown]);
      if (point.rate > largest.rate) largest = point;
      std::swap(breakpoints_[k], breakpoints_[end++]);
    }
    if (end == first) break;
    // A longer step is not worth a much smaller pivot.
    if (largest.rate >= std::min(1e-2, 0.1 * chosen.rate)) {
      chosen = largest;
      passed_ = first;
    }
    first = end;
  }
  return left > primal_tolerance ? no_index : chosen.unknown;
}

void DualSimplex::flip_passed() {
  if (passed_ == 0) return;
  Tableau& t = tableau_;
  scratch_.assign(t.lp.rows, 0);
  for (std::size_t place = 0; place < passed_; ++place) {
    const Index k = breakpoints_[place].unknown;
    const double before = t.value[k];
    t.vertex.status[k] = t.direction[k] > 0 ? BasisStatus::at_upper : BasisStatus::at_lower;
    t.rest(k);
    objective_ += t.reduced[k] * (t.value[k] - before);
    t.add_column(k, t.value[k] - before, scratch_);
  }
  t.vertex.factor.ftran(scratch_);
  for (Index i = 0; i < t.lp.rows; ++i) t.value[t.vertex.basic[i]] -= scratch_[i];
  t.work += t.lp.rows + t.vertex.factor.size();
}

/// Forrest and Goldfarb's update. Returns with the entering unknown's weight on the leaving one.
void DualSimplex::update_weights(Index position) {
  Tableau& t = tableau_;
  double norm = 0;
  for (const double entry : t.inverse_row) norm += entry * entry;
  scratch_ = t.inverse_row;
  t.vertex.factor.ftran(scratch_);
  const double reciprocal = 1 / t.column[position];
  for (Index i = 0; i < t.lp.rows; ++i) {
    const double share = t.column[i] * reciprocal;
    double& weight = t.vertex.weights[t.vertex.basic[i]];
    weight = std::max(1e-4, weight + share * (share * norm - 2 * scratch_[i]));
  }
  t.vertex.weights[t.vertex.basic[position]] = std::max(1e-4, norm * reciprocal * reciprocal);
  t.work += 4 * std::size_t{t.lp.rows} + t.vertex.factor.size();
}

std::optional<LpResult::Outcome> DualSimplex::dual_step(Index position) {
  Tableau& t = tableau_;
  const Index leaving = t.vertex.basic[position];
  const bool is_above = t.value[leaving] > t.upper[leaving];
  const double target = is_above ? t.upper[leaving] : t.lower[leaving];
  t.compute_row(position);
  const Index entering = choose_entering(t.value[leaving] - target);
  if (entering == no_index) {
    for (Index i = 0; i < t.lp.rows; ++i) t.duals[i] = (is_above ? 1 : -1) * t.inverse_row[i];
    return Outcome::infeasible;
  }
  t.compute_column(entering);
  const auto is_entering = [&](const Cell& cell) { return cell.index == entering; };
  const double pivot = std::find_if(t.row.begin(), t.row.end(), is_entering)->value;
  if (!(std::abs(pivot - t.column[position]) <= 1e-7 * std::abs(pivot))) {
    if (t.vertex.factor.updates() == 0) return Outcome::failed;
    t.factorise();
    refresh();
    return std::nullopt;
  }
  if (t.gain_of(entering) > 0) {
    // Harris's rule lets a reduced cost be slightly wrong, and the step must not go backwards.
    t.cost[entering] -= std::exchange(t.reduced[entering], 0);
  }
  stalls_ = std::abs(t.reduced[entering]) <= dual_tolerance ? stalls_ + 1 : 0;
  flip_passed();
  update_weights(position);
  t.vertex.weights[entering] = t.vertex.weights[leaving];
  const double step = (t.value[leaving] - target) / t.column[position];
  objective_ += t.reduced[entering] * step;
  t.pivot(position, entering, step, is_above ? BasisStatus::at_upper : BasisStatus::at_lower);
  return std::nullopt;
}

/// From a feasible point, by Dantzig's rule and Harris's ratio test.
std::optional<LpResult::Outcome> DualSimplex::primal_step() {
  Tableau& t = tableau_;
  Index entering = no_index;
  double best_gain = 10 * dual_tolerance;
  for (Index k = 0; k < t.lp.unknowns(); ++k) {
    if (t.gain_of(k) > best_gain) best_gain = t.gain_of(entering = k);
  }
  t.work += 2 * std::size_t{t.lp.unknowns()};
  if (entering == no_index) return Outcome::optimal;
  const double sign = t.reduced[entering] < 0 ? 1 : -1;
  t.compute_column(entering);
  const auto room = [&](Index i) {
    const Index k = t.vertex.basic[i];
    return std::max(0.0,
                    sign * t.column[i] > 0 ? t.value[k] - t.lower[k] : t.upper[k] - t.value[k]);
  };
  double reach = HUGE_VAL;
  for (Index i = 0; i < t.lp.rows; ++i) {
    const double rate = std::abs(t.column[i]);
    if (rate > pivot_tolerance) reach = std::min(reach, (room(i) + primal_tolerance / 4) / rate);
  }
  const double range = t.upper[entering] - t.lower[entering];
  if (range <= reach) {
    if (range == HUGE_VAL) return Outcome::failed;
    for (Index i = 0; i < t.lp.rows; ++i) t.value[t.vertex.basic[i]] -= sign * range * t.column[i];
    t.vertex.status[entering] = sign > 0 ? BasisStatus::at_upper : BasisStatus::at_lower;
    t.rest(entering);
    return std::nullopt;
  }
  Index position = no_index;
  double largest = pivot_tolerance;
  for (Index i = 0; i < t.lp.rows; ++i) {
    const double rate = std::abs(t.column[i]);
    if (rate > largest && room(i) <= reach * rate) largest = std::abs(t.column[position = i]);
  }
  if (position == no_index) return Outcome::failed;
  t.compute_row(position);
  t.vertex.weights[entering] = 1;
  t.pivot(position, entering, sign * room(position) / largest,
          sign * t.column[position] > 0 ? BasisStatus::at_lower : BasisStatus::at_upper);
  return std::nullopt;
}

LpResult::Outcome DualSimplex::run(const std::vector<double>& cost, double cutoff,
                                   std::size_t most_iterations, const Budget& budget) {
  constexpr std::size_t iterations_between_polls = 32;
  Tableau& t = tableau_;
  true_cost_ = &cost;
  t.cost = cost;
  is_perturbed_ = false;
  stalls_ = 0;
  refresh();
  bool is_primal = false;
  std::size_t primal_steps = 0;
  for (iterations_ = 0;; ++iterations_) {
    if (iterations_ % iterations_between_polls == iterations_between_polls - 1) budget.poll();
    if (t.vertex.factor.is_worn()) {
      t.factorise();
      is_primal = false;
      refresh();
    }
    const Index position = is_primal ? no_index : choose_leaving();
    if (position == no_index && !std::exchange(is_primal, true)) restore_costs();
    if (!is_primal && objective_ > cutoff && bound_exceeds(cutoff)) return Outcome::cut_off;
    if (iterations_ >= most_iterations && (!is_primal || iterations_ >= 2 * most_iterations)) {
      t.compute_duals();
      return Outcome::unfinished;
    }
    if (stalls_ >= stalls_before_perturbing && !is_perturbed_ && !is_primal) perturb();
    const std::optional<Outcome> outcome = is_primal ? primal_step() : dual_step(position);
    if (outcome == Outcome::optimal && primal_steps > 0) t.compute_duals();
    if (outcome) return *outcome;
    primal_steps += is_primal ? 1 : 0;
  }
}

}  // namespace exact01::branch
