#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "exact01/solve/branch/cuts/implications.hpp"
#include "exact01/solve/branch/cuts/separator.hpp"

namespace exact01::branch {

/// The cuts that have been derived. One that stays slack leaves the relaxation, and comes back if
/// it is violated before it has grown old.
class CutPool {
 public:
  CutPool(Workspace& space, Relaxation& relaxation);

  /// One round, with the root's box in force and `point` from the LP that was solved last.
  /// Activates the best cuts, leaving out those nearly parallel to a better one. Returns how many.
  std::size_t separate(const std::vector<double>& point, bool at_root);
  /// Takes out of the relaxation the cuts that are slack under `basis` for the `patience`-th time.
  void retire_slack_cuts(const Basis& basis, unsigned patience);
  void retire_all();
  /// Gives up the places of old cuts, so no sum that is kept may name one.
  void drop_old_cuts();
  /// Lets propagation see the short cuts that are active.
  void watch_short_cuts();
  /// Gives every separator a new chance, after the root has changed.
  void reset();

  [[nodiscard]] std::vector<std::size_t> places() const;
  /// Takes those of `places` that hold an active cut.
  void adopt(const std::vector<std::size_t>& places);

  /// Of the cuts that are active.
  [[nodiscard]] std::size_t entries() const;
  [[nodiscard]] std::size_t size() const { return cuts_.size(); }

 private:
  struct Family {
    Technique technique;
    std::unique_ptr<Separator> separator;
    /// The scores of its cuts in this round, and the work for them.
    double merit = 0;
    double seconds = 0;
    unsigned failures = 0;
    unsigned rest = 0;
  };

  struct Cut {
    std::size_t index = 0;
    bool is_active = true;
    unsigned age = 0;  ///< Rounds since it was last tight, or last violated.
  };

  struct Offer {
    CutCandidate candidate;
    Family* family = nullptr;  ///< Null for a cut of the pool.
  };

  void offer_violated(const std::vector<double>& point, std::vector<Offer>& offers);
  void offer_new(const std::vector<double>& point, std::vector<Offer>& offers);
  /// A family that gives little for its time rests for ever more rounds.
  void rest_weak_families();
  void update_active();

  Workspace& space_;
  Relaxation& relaxation_;
  Implications implications_{space_};
  std::vector<Family> families_;
  std::vector<Cut> cuts_;
};

}  // namespace exact01::branch
