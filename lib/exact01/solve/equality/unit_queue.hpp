#pragma once

#include <cstddef>
#include <functional>
#include <mutex>
#include <optional>
#include <vector>

#include "exact01/solve/equality/search_progress.hpp"

namespace exact01 {

/// Hands out the units that some progress still needs, and books their findings. Thread-safe.
class UnitQueue {
 public:
  struct Schedule {
    std::size_t end = 0;  ///< The units from here on are left out.
    bool wants_any = false;
    /// Costs drift from the first unit to the last. Taken in scattered order, those that are done
    /// are a fair sample of the rest, from which the time left can be told.
    bool scattered = false;
  };

  /// `on_change` sees the progress after each finished unit, under the queue's lock.
  UnitQueue(SearchProgress& progress, Shard shard, Schedule schedule,
            std::function<void(const SearchProgress&, double fraction_done)> on_change);

  /// The next unit that nobody has taken, if any is needed. Unless scattered, that is the lowest.
  std::optional<std::size_t> claim();
  void finish(std::size_t unit, const Findings& found);

  /// Gives up: nothing more is handed out.
  void abandon();
  /// The same for a unit that was cut short. Its best point is kept.
  void abandon(std::size_t unit, const Findings& partial);
  [[nodiscard]] bool abandoned() const;

  /// Whether every needed unit has been taken, or the queue abandoned.
  [[nodiscard]] bool drained();

 private:
  bool advance_to_needed();

  mutable std::mutex mutex_;
  SearchProgress& progress_;
  bool wants_any_;
  std::function<void(const SearchProgress&, double)> on_change_;
  std::vector<std::size_t> order_;  ///< The units of the shard.
  std::size_t next_ = 0;
  std::size_t finished_ = 0;
  bool abandoned_ = false;
};

}  // namespace exact01
