#include "exact01/solve/branch/cuts/mir.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact01/solve/branch/cuts/split_cut.hpp"

namespace exact01::branch {
namespace {

constexpr double mir_noise = 1e-9;
constexpr double least_fraction = 0.005;
constexpr double largest_mir_number = 1e9;
constexpr long widest_mir_shift = 60;
constexpr std::size_t most_divisors = 8;
constexpr std::size_t most_flips = 20;

double direction(const Quantity& q) {
  return q.from_upper ? -1 : 1;
}
double origin(const Quantity& q) {
  return q.from_upper ? q.upper : q.lower;
}
bool is_inside(const Quantity& q) {
  return q.value > q.lower + 1e-6 && q.value < q.upper - 1e-6;
}

/// The formula of the header, for one choice of bounds and divisor.
class Rounder {
 public:
  Rounder(const std::vector<Quantity>& quantities, double divisor) : factor_(1 / divisor) {
    double side = 0;
    for (const Quantity& q : quantities) side -= q.weight * origin(q);
    threshold = std::floor(side * factor_);
    fraction = side * factor_ - threshold;
    stretch = 1 / (1 - fraction);
  }

  [[nodiscard]] bool is_usable() const {
    return std::abs(threshold) < largest_mir_number && fraction > least_fraction &&
           fraction < 1 - least_fraction;
  }
  [[nodiscard]] double given(const Quantity& q) const { return q.weight * direction(q) * factor_; }
  [[nodiscard]] double in_split(const Quantity& q) const {
    if (!q.integer || q.lower == q.upper) return 0;
    return std::ceil(given(q) - fraction);
  }
  [[nodiscard]] double overshoot(const Quantity& q) const {
    return q.lower == q.upper ? 0 : std::max(0.0, in_split(q) - given(q));
  }
  [[nodiscard]] double in_cut(const Quantity& q) const {
    return in_split(q) - overshoot(q) * stretch;
  }

  double threshold = 0;
  double fraction = 0;
  double stretch = 1;

 private:
  double factor_;
};

/// How far the point is from the cut, among the distances z. Taking the equation from the cut gives
/// the cut of the negated equation, so the shorter of the two counts.
double depth_of_cut(const std::vector<Quantity>& quantities, double divisor) {
  const Rounder rounder(quantities, divisor);
  if (!rounder.is_usable()) return 0;
  double violation = -rounder.threshold;
  double squares = mir_noise;
  double other_squares = mir_noise;
  for (const Quantity& q : quantities) {
    if (q.lower == q.upper) continue;
    const double coefficient = rounder.in_cut(q);
    const double other = coefficient - rounder.stretch * rounder.given(q);
    violation += coefficient * direction(q) * (q.value - origin(q));
    squares += coefficient * coefficient;
    other_squares += other * other;
  }
  return violation / std::sqrt(std::min(squares, other_squares));
}

Quantity measured_from_nearer_bound(Quantity q) {
  q.from_upper = q.upper - q.value < q.value - q.lower;
  return q;
}

Disjunction disjunction_of(const Workspace& space, const Mir& mir, const Rounder& rounder) {
  Disjunction on;
  Rational threshold = exact_value(rounder.threshold);
  for (const Quantity& q : mir.quantities) {
    if (rounder.in_split(q) == 0) continue;
    const Rational factor = exact_value(rounder.in_split(q) * direction(q));
    threshold += factor * exact_value(origin(q));
    if (!q.is_row) {
      on.terms.push_back({q.index, factor});
      continue;
    }
    for (const Entry& entry : space.problem.constraint(q.index).entries) {
      on.terms.push_back({entry.variable, factor * entry.exact});
    }
  }
  normalise(on.terms);
  on.threshold = round_nearest(threshold);
  return on;
}

SplitCutSketch sketch_of(const Workspace& space, const Mir& mir) {
  const Rounder rounder(mir.quantities, mir.divisor);
  SplitCutSketch sketch{mir.shape, disjunction_of(space, mir, rounder)};
  for (const Quantity& q : mir.quantities) {
    if (!q.is_row) continue;
    const double gap = rounder.in_split(q) - rounder.given(q);
    const double weight = direction(q) * rounder.stretch * gap;
    if (rounder.overshoot(q) > 0) {
      sketch.down.emplace_back(q.index, -weight);
    } else if (gap != 0) {
      sketch.up.emplace_back(q.index, weight);
    }
  }
  sketch.down.emplace_back(local_constraint, 1);
  sketch.up.emplace_back(local_constraint, -rounder.fraction * rounder.stretch);
  return sketch;
}

}  // namespace

MirRounder::MirRounder(Workspace& space, const std::vector<double>& point)
    : space_(space), point_(point), sum_(point.size()), rows_(space.problem.constraints().size()) {}

/// Row i in its exact scale, for a sum that has its approximate copy once.
const Quantity& MirRounder::row_quantity(std::size_t i) {
  if (rows_[i]) return *rows_[i];
  const Problem& problem = space_.problem;
  const Constraint& row = problem.constraint(i);
  const double unit = std::ldexp(1.0, static_cast<int>(row.shift));
  const auto on_integer = [&](const Entry& entry) { return problem.is_integer(entry.variable); };
  const bool integer = std::all_of(row.entries.begin(), row.entries.end(), on_integer) &&
                       (!row.lower || is_integer(*row.lower)) &&
                       (!row.upper || is_integer(*row.upper));
  return rows_[i].emplace(measured_from_nearer_bound(
      {true, i, -1 / unit, row.activity(point_) * unit, row.approximate_lower * unit,
       row.approximate_upper * unit, integer}));
}

/// False if some quantity has no bound to be measured from.
bool MirRounder::gather(const Weights& rows) {
  sum_.clear();
  quantities_.clear();
  double largest = 0;
  for (const auto& [i, weight] : rows) {
    const Constraint& row = space_.problem.constraint(i);
    if (row.shift > widest_mir_shift) return false;
    quantities_.emplace_back(row_quantity(i)).weight *= weight;
    sum_.add(row, weight);
    largest = std::max(largest, std::abs(weight));
    space_.other_work += 10e-9 * static_cast<double>(4 + row.entries.size());
  }
  const Box& box = space_.box;
  for (const std::size_t j : sum_.support()) {
    if (std::abs(sum_[j]) <= 1e-13 * largest) continue;
    quantities_.push_back(
        measured_from_nearer_bound({false, j, sum_[j], point_[j], box.lower()[j], box.upper()[j],
                                    space_.problem.is_integer(j)}));
  }
  return std::all_of(quantities_.begin(), quantities_.end(),
                     [](const Quantity& q) { return std::isfinite(origin(q)); });
}

/// Writes the cut over the variables alone.
std::optional<Mir> MirRounder::spell_out(double divisor) {
  const Rounder rounder(quantities_, divisor);
  if (!rounder.is_usable()) return std::nullopt;
  sum_.clear();
  double violation = -rounder.threshold;
  for (const Quantity& q : quantities_) {
    const double coefficient = rounder.in_cut(q) * direction(q);
    if (!(std::abs(coefficient) < largest_mir_number)) return std::nullopt;
    if (coefficient == 0) continue;
    violation += coefficient * (q.value - origin(q));
    if (q.is_row) {
      const Constraint& row = space_.problem.constraint(q.index);
      sum_.add(row, std::ldexp(coefficient, static_cast<int>(row.shift)));
    } else {
      sum_.at(q.index) += coefficient;
    }
  }
  space_.other_work += 50e-9 * static_cast<double>(quantities_.size() + sum_.support().size());
  Weights left;
  for (const std::size_t j : sum_.support()) {
    if (std::abs(sum_[j]) >= 1e-12 && space_.box.width(j) > 0) left.emplace_back(j, sum_[j]);
  }
  CutShape shape = CutShape::of(std::move(left), violation);
  if (!shape.is_deep() || violation < 1e-4) return std::nullopt;
  return Mir{quantities_, divisor, std::move(shape)};
}

/// Tries the coefficients of the fractional integers as divisors, then measuring those integers
/// from their other bounds. Returns the depth reached.
double MirRounder::improve(double& divisor) {
  std::vector<Quantity*> inside;
  std::vector<double> divisors;
  double largest = 0;
  for (Quantity& q : quantities_) {
    if (q.is_row || !q.integer || q.lower == q.upper) continue;
    const double size = std::abs(q.weight);
    largest = std::max(largest, size);
    if (!is_inside(q) || inside.size() == most_flips) continue;
    inside.push_back(&q);
    if (divisors.size() < most_divisors &&
        std::count(divisors.begin(), divisors.end(), size) == 0) {
      divisors.push_back(size);
    }
  }
  if (inside.empty()) return 0;
  if (std::count(divisors.begin(), divisors.end(), largest) == 0) divisors.push_back(largest);
  // With a divisor above every coefficient, the cut is a flow cover.
  divisors.push_back(1.01 * largest);
  double best = 0;
  const auto consider = [&](double tried) {
    space_.other_work += 8e-9 * static_cast<double>(quantities_.size());
    const double depth = depth_of_cut(quantities_, tried);
    if (!(depth > best + mir_noise)) return false;
    best = depth;
    divisor = tried;
    return true;
  };
  for (const double tried : divisors) consider(tried);
  if (best == 0) return 0;
  const double whole = divisor;
  for (const double part : {2.0, 4.0, 8.0}) consider(whole / part);
  for (Quantity* q : inside) {
    q->from_upper = !q->from_upper;
    if (!consider(divisor)) q->from_upper = !q->from_upper;
  }
  return best;
}

std::optional<Mir> MirRounder::round(const Weights& rows) {
  return gather(rows) ? spell_out(1) : std::nullopt;
}

std::optional<Mir> MirRounder::round_best(const Weights& rows, Origin from) {
  if (!gather(rows)) return std::nullopt;
  for (Quantity& q : quantities_) {
    if (from != Origin::lower || q.is_row || std::isinf(q.lower)) continue;
    q.from_upper = q.from_upper && q.integer && !is_inside(q);
  }
  double divisor = 1;
  std::optional<Mir> best = improve(divisor) > 0 ? spell_out(divisor) : std::nullopt;
  // Measured from where the sum is greatest, fractional integers make a cover.
  bool differs = false;
  for (Quantity& q : quantities_) {
    if (q.is_row || !q.integer || !is_inside(q) || !std::isfinite(q.upper - q.lower)) continue;
    differs = std::exchange(q.from_upper, q.weight > 0) != (q.weight > 0) || differs;
  }
  if (!differs || improve(divisor) == 0) return best;
  std::optional<Mir> other = spell_out(divisor);
  return other && (!best || other->shape.score() > best->shape.score()) ? other : best;
}

CutCandidate MirRounder::candidate_of(Mir mir) const {
  CutShape shape = mir.shape;
  return {std::move(shape), [&space = space_, mir = std::move(mir), &point = point_] {
            return derive_split_cut(space, sketch_of(space, mir), point);
          }};
}

}  // namespace exact01::branch
