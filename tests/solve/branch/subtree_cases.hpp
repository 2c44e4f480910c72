#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "solve/branch/certified.hpp"

namespace exact01::test {

/// A model with its answer, and a setup that cuts its tree into subtrees of a node or two.
struct SubtreeCase {
  Model model;
  BranchSetup setup;
  Status status = Status::undecided;
  std::optional<Rational> optimum;
  std::optional<Integer> count;

  void check(const Result& result) const;
};

/// Of every kind of search, with answers that are found without cutting any tree.
const std::vector<SubtreeCase>& subtree_cases();

/// The optimum of a `minimax_model`, by trying every point.
Rational least_miss(const Model& minimax);

}  // namespace exact01::test
