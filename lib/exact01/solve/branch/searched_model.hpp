#pragma once

#include <cstddef>
#include <optional>

#include "exact01/certificate/reductions.hpp"
#include "exact01/checker/expansion.hpp"
#include "exact01/runtime/budget.hpp"

namespace exact01::branch {

/// The linear model that a proof speaks of: the given one, which must outlive this, with its
/// logical constraints expanded and its reductions made.
class SearchedModel {
 public:
  SearchedModel(const Model& given, const Budget& budget);

  /// At most once. Throws checker::Rejection if they do not hold.
  void reduce(Reductions reductions, const Budget& budget);

  [[nodiscard]] const Model& model() const { return reduced_ ? *reduced_ : linear(); }
  [[nodiscard]] const checker::Expansion* expansion() const {
    return expansion_ ? &*expansion_ : nullptr;
  }
  [[nodiscard]] const Reductions& reductions() const { return reductions_; }
  /// The number that a proof gives the first constraint that it adds.
  [[nodiscard]] std::size_t first_cut() const {
    return model().rows.size() + 1 + (expansion_ ? expansion_->conditions.bounds.size() : 0);
  }

 private:
  [[nodiscard]] const Model& linear() const { return expansion_ ? expansion_->linear : given_; }

  const Model& given_;
  std::optional<checker::Expansion> expansion_;
  Reductions reductions_;
  std::optional<Model> reduced_;
};

}  // namespace exact01::branch
