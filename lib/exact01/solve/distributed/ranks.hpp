#pragma once

// One search on several processes. Rank 0 leads: it solves as usual, and also deals orders to the
// threads of the others, who follow. What an order is, the kind of search decides.

#include <compare>
#include <functional>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "exact01/model/model.hpp"
#include "exact01/runtime/budget.hpp"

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

using Letter = nlohmann::json;

Letter bytes_as_letter(std::string_view bytes);
/// A view into `letter`.
std::string_view bytes_in(const Letter& letter);

/// One thread of a follower.
struct Hand {
  int rank = 0;
  unsigned thread = 0;
  auto operator<=>(const Hand&) const = default;
};

/// The leader's side of one search.
class Dealer {
 public:
  virtual ~Dealer() = default;
  /// An order for a hand that has none. If there is none just now, it is asked again later.
  virtual std::optional<Letter> deal(Hand hand) = 0;
  virtual void collect(const Letter& answer) = 0;
  virtual bool is_over() = 0;
};

/// Invites the followers to a search, and deals to them until it is over. `invitation` has the
/// digest of the `model`, and whatever else they need.
void lead_ranks(Channel& channel, Letter invitation, Dealer& dealer, const Budget& budget);

/// Lets the followers go, whether or not they were needed. The leader's last call.
void dismiss_ranks(Channel& channel);

/// Carries out the orders of one hand.
using Answerer = std::function<Letter(const Letter& order)>;
/// Takes orders on so many threads, each with an answerer of its own, until the search is over.
using Service = std::function<void(unsigned threads, const std::function<Answerer()>& answerer)>;
/// A follower's side of one search: it prepares, and then calls the service.
using Engagement =
    std::function<void(const Model&, const Letter& invitation, const Budget&, const Service&)>;

/// The whole life of a follower. Its failures go to the leader, who reports them.
/// It reads the model only if it is invited.
void follow_leader(Channel& channel, const std::function<Model()>& read,
                   const Engagement& engagement, const Budget& budget);

}  // namespace exact01
