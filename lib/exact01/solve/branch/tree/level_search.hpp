#pragma once

#include <cstddef>

#include "exact01/solve/branch/tree/search.hpp"

namespace exact01::branch {

/// For equality rows with an objective over their slacks, where the relaxation says nothing. It
/// fixes the slacks, cheapest values first, and leaves the rest to the leaf solver. The first point
/// found is optimal, and the proof replays only the leaves that cost less.
class LevelSearch : public Search {
 public:
  explicit LevelSearch(Task& task) : Search(task) {}

  /// `presolved` must have its root's box, or a tighter one, in force.
  static bool suits(const Workspace& presolved);

  /// Whether the next step is due, when the search that it runs beside has done `other_work`.
  [[nodiscard]] bool has_turn(double other_work) const;

  [[nodiscard]] SearchKind kind() const override { return SearchKind::by_levels; }

 private:
  void expand(Node& node) override;
  /// A subtree with open slacks is left to the other search.
  bool offer_as_leaf(Node& /*node*/, double /*seconds*/) override { return false; }

  std::size_t leaves_ = 0;
  double price_ = 2e-4;  // The least offer, in seconds, that the leaf solver has not declined.
};

}  // namespace exact01::branch
