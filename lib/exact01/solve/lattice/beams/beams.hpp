#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>

#include "exact01/solve/lattice/beams/dual_basis.hpp"
#include "exact01/solve/lattice/walker.hpp"

namespace exact01::lattice {

/// A numbered series of looks for one solution. Each beam reduces a basis of its own and searches
/// the most promising nodes of its tree. It depends on nothing but its number and the first tree,
/// so any process can run any beam.
class Beams {
 public:
  Beams(std::shared_ptr<const Problem> problem, std::shared_ptr<const Tree> first);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Tree& first_tree() const { return *first_; }

  /// The modelled cost. The first beams are short, and they grow to a few seconds.
  [[nodiscard]] double seconds(std::size_t beam) const;
  /// How many, from the first, fit into so many seconds.
  [[nodiscard]] std::size_t count_within(double total_seconds) const;
  /// What one thread needs.
  [[nodiscard]] double bytes() const;

  /// The solution that the beam meets, confirmed exactly. Gives up once `is_needless`.
  [[nodiscard]] std::optional<Assignment> run(std::size_t beam,
                                              const std::function<bool()>& is_needless,
                                              const Budget& budget) const;

 private:
  [[nodiscard]] std::optional<Assignment> search_ball(const RoughBasis& basis, double seconds,
                                                      BallWalker& walker) const;
  [[nodiscard]] std::optional<Assignment> search_cube(RoughBasis basis, double seconds,
                                                      const Budget& budget) const;
  [[nodiscard]] std::optional<Assignment> solution_at(const RoughVector& point) const;

  std::shared_ptr<const Problem> problem_;
  std::shared_ptr<const Tree> first_;
  RoughBasis basis_;   ///< The open levels of the first tree; none if doubles cannot hold them.
  RoughVector point_;  ///< Its x0, from the middle of the box.
  RoughVector scales_;
  bool is_binary_ = true;
  std::size_t branching_levels_ = 0;
  double shortest_seconds_;
};

}  // namespace exact01::lattice
