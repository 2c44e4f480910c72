#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <vector>

#include "exact01/runtime/poller.hpp"
#include "exact01/solve/branch/proof/deducer.hpp"

namespace exact01::branch {

/// Tightens the box by one row, or the cutoff, at a time. Doubles pick the rows worth an exact
/// look.
class Propagator {
 public:
  Propagator(const Problem& problem, const Box& box, Deducer& deducer, const Budget& budget);

  void wake(std::size_t constraint);
  void wake_all();
  /// Wakes the rows of each variable that has changed since the trail had this size.
  void wake_since(std::size_t trail_size);

  /// Works off the woken rows. Returns the closing step if one of them cannot be met.
  std::optional<StepId> run(Reach reach);

 private:
  [[nodiscard]] bool looks_promising(const Constraint& row, int sign, Reach reach) const;
  std::optional<StepId> visit(std::size_t i, Reach reach);

  const Problem& problem_;
  const Box& box_;
  Deducer& deducer_;
  Poller poller_;
  std::deque<std::size_t> queue_;
  std::vector<char> queued_;
  std::vector<unsigned> gains_;  // How often each row has moved a bound in this run.
  std::vector<std::size_t> gainful_;
  Combination single_;
};

}  // namespace exact01::branch
