#pragma once

#include <cstddef>
#include <vector>

#include "exact01/solve/equality/search.hpp"
#include "exact01/solve/tables/paper/reduction.hpp"

namespace exact01::paper {

/// Answers a query from blocks, as in the proof of the paper's Theorem 1. The two sides of a block
/// are independent: its cheapest solution joins the cheapest of each, and its size is a product.
class Collector {
 public:
  Collector(const EqualitySystem& system, const Reduction& reduction, const Query& query,
            Findings& findings, Poller& poller);

  /// Returns whether more blocks are wanted.
  bool take(const BlockSide& left, const BlockSide& right);

 private:
  /// Finds the paper's SOL1 or SOL2, and puts MIN1 or MIN2 in `least`.
  std::size_t cheapest_member(const BlockSide& side, std::vector<Word>& least);
  void optimise(const BlockSide& left, const BlockSide& right);
  void assign_cheapest(const BlockSide& side, std::size_t member);

  const EqualitySystem& system_;
  const Reduction& reduction_;
  const Query& query_;
  Findings& findings_;
  Poller& poller_;
  Assignment x_;
  bool found_ = false;
  // Packed costs, which are ordered as the true ones.
  std::vector<Word> min_;
  std::vector<Word> min1_;
  std::vector<Word> min2_;
  std::vector<Word> sum_;
};

}  // namespace exact01::paper
