#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>

namespace exact01 {

struct Progress {
  std::string activity;            ///< What is running, such as "fast".
  std::optional<double> fraction;  ///< The estimated part of the activity that is done.
  std::string detail;              ///< Anything else worth a glance, such as the best value.
};

/// What a call may use, and how it is watched and cancelled.
struct Limits {
  std::optional<double> seconds;
  /// A cap on the resident memory of the whole process. Default: 80% of what the system grants.
  std::optional<std::size_t> memory_bytes;
  /// 0 means one per available core.
  unsigned threads = 0;
  /// Set it from any thread or a signal handler to end the call as `undecided`.
  const std::atomic<bool>* interrupt = nullptr;
  /// Called at most ten times a second, from any thread but never from two at once.
  std::function<void(const Progress&)> progress;
};

/// The `index`-th of `of` disjoint parts of one search, counting from 1.
struct Shard {
  std::size_t index = 1;
  std::size_t of = 1;

  /// Units are dealt round like cards, so that expensive neighbours land in different shards.
  [[nodiscard]] bool owns(std::size_t unit) const { return unit % of == index - 1; }
  [[nodiscard]] bool is_whole() const { return of == 1; }
  bool operator==(const Shard&) const = default;
};

/// The name under which Shard was first released.
using Share = Shard;

}  // namespace exact01
