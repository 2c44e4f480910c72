#include "exact01/solve/branch/cuts/split_cut.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact01/solve/branch/lp/rounding.hpp"

namespace exact01::branch {
namespace {

Integer integer_near(double value) {
  Integer whole;
  mpz_set_d(raw(whole), std::nearbyint(value));
  return whole;
}

/// The least factor, up to `largest`, that makes all the weights times `scale` look whole.
std::optional<double> common_factor(const Weights& weights, double scale, double largest) {
  double common = 1;
  for (const auto& [index, weight] : weights) {
    const double value = weight * scale * common;
    const auto more = denominator_of(value, 1e-11 * (common + std::abs(value)), largest / common);
    if (!more) return std::nullopt;
    common *= *more;
  }
  return common;
}

Derivation derivation_of(const Weights& weights, double scale, double divisor) {
  Derivation derivation{.divisor = integer_near(divisor)};
  for (const auto& [i, weight] : weights) {
    Integer multiplier = integer_near(weight * scale * divisor);
    if (!multiplier.is_zero()) derivation.sum.push_back({i, std::move(multiplier)});
  }
  return derivation;
}

class SplitCutMaker {
 public:
  SplitCutMaker(Workspace& space, const SplitCutSketch& sketch, const std::vector<double>& point)
      : space_(space), sketch_(sketch), point_(point) {
    for (const auto& term : sketch.shape.left) largest_ = std::max(largest_, std::abs(term.second));
  }

  /// Small whole numbers give the very cut, which can close a node that ties with the cutoff.
  std::optional<std::size_t> derive_exactly() {
    constexpr double largest_coefficient = 1 << 16;
    constexpr double largest_divisor = 1 << 18;
    const auto factor = common_factor(sketch_.shape.left, 1 / largest_, largest_coefficient);
    if (!factor) return std::nullopt;
    const double scale = *factor / largest_;
    const auto down = common_factor(sketch_.down, scale, largest_divisor);
    const auto up = down ? common_factor(sketch_.up, scale, largest_divisor) : std::nullopt;
    if (!up) return std::nullopt;
    Weights left = sketch_.shape.left;
    for (auto& term : left) term.second = std::nearbyint(term.second * scale);
    return derive(left, scale, *down, *up, 0.999);
  }

  /// Otherwise the box makes up for the rounding, each time at the bound nearer to the point.
  std::optional<std::size_t> derive_roughly() {
    const Box& box = space_.box;
    const auto is_wide = [&](const auto& term) { return box.is_wide(term.first); };
    const Weights terms = with_unbounded_variables();
    const double scale =
        (std::any_of(terms.begin(), terms.end(), is_wide) ? 0x1p30 : 0x1p22) / largest_;
    const double harmless = 1e-4 * scale * sketch_.shape.violation;
    Weights left;
    for (const auto& [j, coefficient] : terms) {
      const double scaled = coefficient * scale;
      if (std::abs(scaled) < 1e3 && std::abs(scaled) * box.width(j) < harmless) continue;
      const double margin = box.is_finite(j) ? -1e-6 : 1e-2;
      const bool is_low = point_[j] - box.lower()[j] <= box.upper()[j] - point_[j];
      left.emplace_back(j, is_low ? std::floor(scaled - margin) : std::ceil(scaled + margin));
    }
    return derive(left, scale, 0x1p44, 0x1p44, 0.5);
  }

 private:
  /// A variable whose coefficient cancels needs a margin too, if it lacks a bound.
  [[nodiscard]] Weights with_unbounded_variables() const {
    Weights terms = sketch_.shape.left;
    for (const Weights* side : {&sketch_.down, &sketch_.up}) {
      for (const auto& [i, weight] : *side) {
        if (i == local_constraint) continue;
        for (const Entry& entry : space_.problem.constraint(i).entries) {
          if (!space_.box.is_finite(entry.variable)) terms.emplace_back(entry.variable, 0);
        }
      }
    }
    std::sort(terms.begin(), terms.end(), [](const auto& a, const auto& b) {
      return a.first != b.first ? a.first < b.first : std::abs(a.second) > std::abs(b.second);
    });
    const auto is_twin = [](const auto& a, const auto& b) { return a.first == b.first; };
    terms.erase(std::unique(terms.begin(), terms.end(), is_twin), terms.end());
    return terms;
  }

  /// At least the share `kept` of the violation must be left.
  std::optional<std::size_t> derive(const Weights& left, double scale, double down_divisor,
                                    double up_divisor, double kept) {
    SplitCutStep cut{.on = sketch_.on,
                     .down = derivation_of(sketch_.down, scale, down_divisor),
                     .up = derivation_of(sketch_.up, scale, up_divisor)};
    double activity = 0;
    for (const auto& [j, coefficient] : left) {
      if (coefficient != 0) cut.left.push_back({j, Rational(integer_near(coefficient))});
      activity += coefficient * point_[j];
    }
    space_.other_work += 1e-6 * static_cast<double>(10 + left.size());
    if (cut.left.empty()) return std::nullopt;
    return space_.deducer.add_cut(std::move(cut),
                                  activity - kept * scale * sketch_.shape.violation);
  }

  Workspace& space_;
  const SplitCutSketch& sketch_;
  const std::vector<double>& point_;
  double largest_ = 0;
};

}  // namespace

std::optional<std::size_t> derive_split_cut(Workspace& space, const SplitCutSketch& sketch,
                                            const std::vector<double>& point) {
  const auto is_sane = [](const auto& term) { return std::abs(term.second) < 1e30; };
  for (const Weights* weights : {&sketch.shape.left, &sketch.down, &sketch.up}) {
    if (!std::all_of(weights->begin(), weights->end(), is_sane)) return std::nullopt;
  }
  if (sketch.on.terms.empty() || !(sketch.shape.norm > 1e-30)) return std::nullopt;
  SplitCutMaker maker(space, sketch, point);
  const std::optional<std::size_t> exact = maker.derive_exactly();
  return exact ? exact : maker.derive_roughly();
}

}  // namespace exact01::branch
