#pragma once

// One search on several processes. Rank 0 leads: it solves as usual, and also deals units to the
// others, who follow.

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "exact01/solve/distributed/search_record.hpp"
#include "exact01/solve/equality/unit_queue.hpp"

namespace exact01 {

/// Messages between processes, delivered in order for each pair. One thread uses it at a time.
class Channel {
 public:
  struct Message {
    int from = 0;
    std::string text;
  };

  virtual ~Channel() = default;
  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int ranks() const = 0;
  /// Never waits for the receiver.
  virtual void send(int to, std::string text) = 0;
  /// A message, if one has arrived.
  virtual std::optional<Message> receive() = 0;
};

/// Invites the followers to this search, and deals them units as they ask, until none is needed.
void lead_ranks(Channel& channel, const SearchIdentity& identity, UnitQueue& queue,
                const Budget& budget);

/// Lets the followers go, whether or not they were needed. The leader's last call.
void dismiss_ranks(Channel& channel);

/// Prepares the search of the engine that `UnitSearch::name` calls `method`.
using Engines = std::function<std::unique_ptr<UnitSearch>(
    std::string_view method, const EqualitySystem&, const Query&, const Budget&)>;

/// The whole life of a follower. Its failures go to the leader, who reports them.
/// It reads the model only if it is invited.
void follow_leader(Channel& channel, const std::function<Model()>& read, const Engines& engines,
                   const Budget& budget);

}  // namespace exact01
