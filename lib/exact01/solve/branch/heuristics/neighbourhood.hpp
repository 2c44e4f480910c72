#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "exact01/model/model.hpp"

namespace exact01::branch {

/// What is left of a model when some variables are fixed.
class Neighbourhood {
 public:
  /// `fixed` has a finite value or nothing for each variable, and may be longer than that.
  Neighbourhood(const Model& whole, const std::vector<std::optional<double>>& fixed);

  [[nodiscard]] const Model& model() const { return model_; }
  /// A cost in the whole model, as one in this.
  [[nodiscard]] Rational own_cost(const Rational& cost) const { return cost - fixed_cost_; }
  /// A point of this model, as one of the whole.
  [[nodiscard]] Point lifted(const Point& point) const;

 private:
  Model model_;
  Point base_;
  std::vector<std::size_t> places_;  // Of each variable of the whole, unless it is fixed.
  Rational fixed_cost_;
};

}  // namespace exact01::branch
