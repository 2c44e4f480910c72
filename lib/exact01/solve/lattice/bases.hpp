#pragma once

#include <cstddef>
#include <memory>
#include <string>

#include "exact01/solve/lattice/reduction.hpp"
#include "exact01/solve/lattice/sampling.hpp"

namespace exact01::lattice {

/// A tree with the size expected of it.
struct Candidate {
  std::shared_ptr<const Tree> tree;
  Survey size;
};

/// An endless, repeatable series of confirmed bases of one lattice, reduced ever more strongly.
class BasisSeries {
 public:
  /// The problem must outlive the series.
  BasisSeries(const Problem& problem, Frame first, const Budget& budget);

  /// Reduces the latest basis further, or starts afresh from a disturbed one.
  void advance(const Budget& budget);

  /// How far the series has come, as a note.
  [[nodiscard]] std::string note() const;
  /// Goes on from a note of the same series. Any other text changes nothing.
  void resume(const std::string& note, const Budget& budget);

  /// False once further stages have stopped paying.
  [[nodiscard]] bool can_improve() const;

  [[nodiscard]] const Candidate& latest() const { return latest_; }
  /// The one with the smallest tree so far.
  [[nodiscard]] const Candidate& best() const { return best_; }
  [[nodiscard]] std::size_t stages() const { return stage_; }
  /// Modelled, for the last call of `advance`.
  [[nodiscard]] double stage_seconds() const { return stage_seconds_; }
  /// Modelled, for all calls of `advance`.
  [[nodiscard]] double seconds_spent() const { return seconds_spent_; }

 private:
  [[nodiscard]] Candidate assess(Frame frame, const Budget& budget) const;

  const Problem* problem_;
  BlockPlan plan_;
  Candidate latest_;
  Candidate best_;
  std::size_t stage_ = 0;
  std::size_t best_stage_ = 0;
  double stage_seconds_ = 0;
  double seconds_spent_ = 0;
};

/// The modelled cost of one exact orthogonalisation.
double frame_seconds(double columns, double rank, double determinant_bits);

}  // namespace exact01::lattice
