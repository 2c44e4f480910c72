#include "exact01/solve/branch/cuts/mir.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "exact01/solve/branch/lp/rounding.hpp"

namespace exact01::branch {
namespace {

constexpr double mir_noise = 1e-9;
constexpr double least_fraction = 0.005;
constexpr double least_distance = 1e-3;
constexpr double largest_mir_number = 1e9;
constexpr long widest_mir_shift = 30;
constexpr std::size_t most_divisors = 8;
constexpr std::size_t most_flips = 20;
constexpr double largest_cut_coefficient = 1 << 17;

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
  Rounder(const std::vector<Quantity>& quantities, double divisor) : divisor_(divisor) {
    double side = 0;
    for (const Quantity& q : quantities) side -= q.weight * origin(q) / divisor;
    threshold = std::floor(side);
    fraction = side - threshold;
  }

  [[nodiscard]] bool is_usable() const {
    return std::abs(threshold) < largest_mir_number && fraction > least_fraction &&
           fraction < 1 - least_fraction;
  }
  [[nodiscard]] double given(const Quantity& q) const { return q.weight * direction(q) / divisor_; }
  [[nodiscard]] double in_split(const Quantity& q) const {
    if (!q.integer || q.lower == q.upper) return 0;
    return std::ceil(given(q) - fraction);
  }
  [[nodiscard]] double overshoot(const Quantity& q) const {
    return q.lower == q.upper ? 0 : std::max(0.0, in_split(q) - given(q));
  }
  [[nodiscard]] double in_cut(const Quantity& q) const {
    return in_split(q) - overshoot(q) / (1 - fraction);
  }

  double threshold = 0;
  double fraction = 0;

 private:
  double divisor_;
};

/// How far the point is from the cut, among the distances z.
double depth_of_cut(const std::vector<Quantity>& quantities, double divisor) {
  const Rounder rounder(quantities, divisor);
  if (!rounder.is_usable()) return 0;
  double violation = -rounder.threshold;
  double squares = mir_noise;
  for (const Quantity& q : quantities) {
    const double coefficient = rounder.in_cut(q);
    violation += coefficient * direction(q) * (q.value - origin(q));
    squares += coefficient * coefficient;
  }
  return violation / std::sqrt(squares);
}

Quantity measured_from_nearer_bound(Quantity q) {
  q.from_upper = q.upper - q.value < q.value - q.lower;
  return q;
}

Quantity variable_quantity(const Workspace& space, const std::vector<double>& point, std::size_t j,
                           double weight) {
  return measured_from_nearer_bound({false, j, weight, point[j], space.box.lower()[j],
                                     space.box.upper()[j], space.problem.is_integer(j)});
}

/// Row i in its exact scale, for a sum that has `weight` times its approximate copy.
Quantity row_quantity(const Problem& problem, const std::vector<double>& point, std::size_t i,
                      double weight) {
  const Constraint& row = problem.constraint(i);
  const double unit = std::ldexp(1.0, static_cast<int>(row.shift));
  const auto on_integer = [&](const Entry& entry) { return problem.is_integer(entry.variable); };
  const bool integer = std::all_of(row.entries.begin(), row.entries.end(), on_integer) &&
                       (!row.lower || is_integer(*row.lower)) &&
                       (!row.upper || is_integer(*row.upper));
  return measured_from_nearer_bound({true, i, -weight / unit, row.activity(point) * unit,
                                     row.approximate_lower * unit, row.approximate_upper * unit,
                                     integer});
}

/// Writes the cut over the variables alone.
std::optional<Mir> spell_out(const Workspace& space, const std::vector<double>& point,
                             std::vector<Quantity> quantities, double divisor) {
  const Rounder rounder(quantities, divisor);
  if (!rounder.is_usable()) return std::nullopt;
  std::map<std::size_t, double> left;
  double side = rounder.threshold;
  for (const Quantity& q : quantities) {
    const double coefficient = rounder.in_cut(q) * direction(q);
    if (!(std::abs(coefficient) < largest_mir_number)) return std::nullopt;
    side += coefficient * origin(q);
    if (!q.is_row) {
      left[q.index] += coefficient;
    } else if (coefficient != 0) {
      const Constraint& row = space.problem.constraint(q.index);
      const double factor = std::ldexp(coefficient, static_cast<int>(row.shift));
      for (const Entry& entry : row.entries) left[entry.variable] += factor * entry.approximate;
    }
  }
  Mir mir{.quantities = std::move(quantities), .divisor = divisor, .shape = {.violation = -side}};
  for (const auto& [j, coefficient] : left) {
    mir.shape.violation += coefficient * point[j];
    if (std::abs(coefficient) < mir_noise || space.box.is_fixed(j)) continue;
    mir.shape.left.emplace_back(j, coefficient);
    mir.shape.norm += coefficient * coefficient;
  }
  mir.shape.norm = std::sqrt(mir.shape.norm);
  if (mir.shape.left.empty() || !(mir.shape.violation > least_distance * mir.shape.norm))
    return std::nullopt;
  return mir;
}

/// Tries the coefficients of the fractional integers as divisors, then measuring those integers
/// from their other bounds. Returns the depth reached.
double improve(std::vector<Quantity>& quantities, double& divisor) {
  std::vector<Quantity*> inside;
  double largest = 0;
  for (Quantity& q : quantities) {
    if (q.is_row || !q.integer || q.lower == q.upper) continue;
    largest = std::max(largest, std::abs(q.weight));
    if (is_inside(q) && inside.size() < most_flips) inside.push_back(&q);
  }
  if (inside.empty()) return 0;
  double best = 0;
  const auto consider = [&](double tried) {
    const double depth = depth_of_cut(quantities, tried);
    if (!(depth > best + mir_noise)) return false;
    best = depth;
    divisor = tried;
    return true;
  };
  consider(largest);
  for (std::size_t k = 0; k < std::min(inside.size(), most_divisors); ++k) {
    consider(std::abs(inside[k]->weight));
  }
  if (best == 0) return 0;
  const double whole = divisor;
  for (const double part : {2.0, 4.0, 8.0}) consider(whole / part);
  for (Quantity* q : inside) {
    q->from_upper = !q->from_upper;
    if (!consider(divisor)) q->from_upper = !q->from_upper;
  }
  return best;
}

/// The cut's coefficients times `scale`, as integers that the box can make up the difference to.
LinearForm integer_left(const Workspace& space, const Mir& mir, double scale) {
  std::map<std::size_t, double> left(mir.shape.left.begin(), mir.shape.left.end());
  for (const Quantity& q : mir.quantities) {
    if (!q.is_row) left.emplace(q.index, 0);
  }
  LinearForm terms;
  for (const auto& [j, coefficient] : left) {
    const double scaled = coefficient * scale;
    double rounded = std::nearbyint(scaled);
    if (space.box.at(j, End::upper) == nullptr) rounded = std::floor(scaled - 1e-3);
    if (space.box.at(j, End::lower) == nullptr) rounded = std::ceil(scaled + 1e-3);
    if (rounded != 0) terms.push_back({j, exact_value(rounded)});
  }
  return terms;
}

/// A small factor that makes the coefficients whole, or else one that makes rounding them harmless.
double cut_scale(const Workspace& space, const Mir& mir) {
  double largest = 0;
  for (const auto& term : mir.shape.left) largest = std::max(largest, std::abs(term.second));
  const double fine = largest_cut_coefficient / largest;
  const auto is_unbounded = [&](const Quantity& q) {
    return !q.is_row && !space.box.is_finite(q.index);
  };
  if (std::any_of(mir.quantities.begin(), mir.quantities.end(), is_unbounded)) return fine;
  double common = 1;
  for (const auto& term : mir.shape.left) {
    const auto more =
        denominator_of(term.second / largest * common, mir_noise, largest_cut_coefficient / common);
    if (!more) return fine;
    common *= *more;
  }
  return common / largest;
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

bool add_mir(Workspace& space, const Mir& mir, const std::vector<double>& point) {
  const Rounder rounder(mir.quantities, mir.divisor);
  const double scale = cut_scale(space, mir);
  SplitCutStep cut{integer_left(space, mir, scale), disjunction_of(space, mir, rounder)};
  if (cut.left.empty() || cut.on.terms.empty()) return false;

  constexpr int divisor_bits = 50;
  cut.down.divisor = cut.up.divisor = Integer(1) << divisor_bits;
  const auto take = [&](Derivation& derivation, std::size_t constraint, double weight) {
    const double scaled = std::nearbyint(std::ldexp(weight * scale, divisor_bits));
    if (scaled != 0) derivation.sum.push_back({constraint, numerator(exact_value(scaled))});
  };
  const double stretch = 1 / (1 - rounder.fraction);
  for (const Quantity& q : mir.quantities) {
    if (!q.is_row) continue;
    const double overshoot = rounder.overshoot(q);
    take(cut.down, q.index, -direction(q) * stretch * overshoot);
    if (overshoot > 0) continue;
    take(cut.up, q.index, direction(q) * stretch * (rounder.in_split(q) - rounder.given(q)));
  }
  take(cut.down, local_constraint, 1);
  take(cut.up, local_constraint, -rounder.fraction * stretch);

  double activity = 0;
  for (const Term& term : cut.left)
    activity += approximate(term.coefficient) * point[term.variable];
  return space.deducer.add_cut(std::move(cut), activity - 0.3 * scale * mir.shape.violation);
}

}  // namespace

std::optional<Mir> mir_of_row(const Workspace& space, const std::vector<double>& point,
                              std::size_t i, int sign) {
  const Constraint& row = space.problem.constraint(i);
  if (row.shift > widest_mir_shift) return std::nullopt;
  std::vector<Quantity> nearer{row_quantity(space.problem, point, i, sign)};
  nearer[0].from_upper = sign > 0;
  nearer[0].integer = false;
  for (const Entry& entry : row.entries) {
    nearer.push_back(variable_quantity(space, point, entry.variable, sign * entry.approximate));
  }
  // Measured from where the row is greatest, rounding cuts a big-M coefficient down to size.
  std::vector<Quantity> greatest = nearer;
  for (Quantity& q : greatest) q.from_upper = q.is_row ? q.from_upper : q.weight > 0;
  double nearer_divisor = 1;
  double greatest_divisor = 1;
  const bool any_nearer = improve(nearer, nearer_divisor) > 0;
  const bool any_greatest = improve(greatest, greatest_divisor) > 0;
  std::optional<Mir> best;
  if (any_nearer) best = spell_out(space, point, std::move(nearer), nearer_divisor);
  if (!any_greatest) return best;
  std::optional<Mir> other = spell_out(space, point, std::move(greatest), greatest_divisor);
  return other && (!best || other->shape.score() > best->shape.score()) ? other : best;
}

std::optional<Mir> mir_of_sum(const Workspace& space, const std::vector<double>& point,
                              const std::vector<double>& duals) {
  std::vector<Quantity> quantities;
  std::map<std::size_t, double> sum;
  for (const std::size_t i : space.problem.active()) {
    if (i >= duals.size() || std::abs(duals[i]) < 1e-11) continue;
    const Constraint& row = space.problem.constraint(i);
    if (row.shift > widest_mir_shift) return std::nullopt;
    quantities.push_back(row_quantity(space.problem, point, i, duals[i]));
    for (const Entry& entry : row.entries) sum[entry.variable] += duals[i] * entry.approximate;
  }
  quantities.reserve(quantities.size() + sum.size());
  for (const auto& [j, weight] : sum) {
    quantities.push_back(variable_quantity(space, point, j, weight));
  }
  return spell_out(space, point, std::move(quantities), 1);
}

CutCandidate candidate_of(Workspace& space, Mir mir, const std::vector<double>& point) {
  CutShape shape = mir.shape;
  return {std::move(shape),
          [&space, mir = std::move(mir), &point] { return add_mir(space, mir, point); }};
}

}  // namespace exact01::branch
