#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "exact01/certificate/proof.hpp"

namespace exact01::checker {

/// Takes a Node across a run of steps without the subtrees that the run finishes.
///
/// When a subtree is closed, Node::close undoes all that its steps did. So a node ends up the same
/// if those steps are replaced by one bare close. The one thing never undone, `integral`, is only
/// allowed at the root, whose close ends the proof. What is left of the run is some closes, and
/// then the steps on the path to where it ends. A lemma shrinks to its split and one close.
class Route {
 public:
  enum class Move { stay, split, close };
  struct Leg {
    Move move = Move::stay;
    std::size_t number = 0;            ///< Of its step, from 0.
    std::shared_ptr<const Step> step;  ///< None for a close.
  };

  Route() = default;
  explicit Route(std::span<const Step> steps);

  /// Goes on with `next`, whose first step has the number `first`.
  void append(const Route& next, std::size_t first);
  [[nodiscard]] const std::vector<Leg>& legs() const { return legs_; }

 private:
  void add(Leg leg);

  std::vector<Leg> legs_;
  std::size_t leading_closes_ = 0;
  /// For each split whose down side is open, where in `legs_` that side starts.
  std::vector<std::size_t> down_sides_;
};

}  // namespace exact01::checker
