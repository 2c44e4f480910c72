#pragma once

// A VIPR file brings its own problem. A proof about that problem holds for the user's model if the
// problem is a relaxation of the model.

#include <cstddef>
#include <map>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "exact01/checker/box.hpp"
#include "exact01/checker/vipr/statement.hpp"
#include "exact01/runtime/poller.hpp"

namespace exact01::checker {

/// The model's index for each of a file's variables: by name, or else by position. Any one-to-one
/// pairing is sound, since everything is then checked on the model. Throws Rejection.
std::vector<std::size_t> match_variables(const Model& model,
                                         const std::vector<std::string_view>& names);

/// The s ≠ 0 with `terms` = s × the model's objective, positive if the senses agree.
std::optional<Rational> objective_scale(const Model& model, const LinearForm& terms, Sense sense,
                                        Poller& poller);

/// What a single row, or the bounds, say about the model's feasible points.
class ModelFacts {
 public:
  ModelFacts(const Model& model, Poller& poller);

  [[nodiscard]] bool is_integer(std::size_t j) const { return box_.is_integer(j); }
  [[nodiscard]] bool implies(const Statement& statement) const;

 private:
  /// Coprime integer coefficients, in order of variable.
  using Direction = std::vector<std::pair<std::size_t, Integer>>;

  /// sign·terms ≤ sign·side as direction ≤ limit.
  [[nodiscard]] std::pair<Direction, Rational> scaled(const LinearForm& terms, const Rational& side,
                                                      int sign) const;
  void learn(const LinearForm& terms, const Rational& side, int sign);
  [[nodiscard]] bool implies(const LinearForm& terms, const Rational& side, int sign) const;

  Poller& poller_;
  Box box_;
  std::map<Direction, Rational> limits_;
};

}  // namespace exact01::checker
