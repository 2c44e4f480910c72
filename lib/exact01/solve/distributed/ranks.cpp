#include "exact01/solve/distributed/ranks.hpp"

#include <fmt/core.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <future>
#include <map>
#include <mutex>
#include <thread>
#include <utility>

#include "exact01/runtime/parallel.hpp"

// The leader says `invite` once for each search, `order` in reply to a `ready` when it has one, and
// `dismiss` at the end. Each thread of a follower says `ready` at first and after each order, with
// its answer. A follower may say `failed`, and its last word is `bye`. Searches are numbered, so
// that a late word about an earlier one is ignored.

namespace exact01 {
namespace {

constexpr int leader_rank = 0;

/// MPI's own waiting spins, which would take a core from the search.
void rest_between_polls() {
  std::this_thread::sleep_for(std::chrono::microseconds(200));
}

void send_letter(Channel& channel, int to, const Letter& letter) {
  std::string bytes;
  Letter::to_cbor(letter, bytes);
  channel.send(to, std::move(bytes));
}

Letter letter_in(const Channel::Message& message) {
  return Letter::from_cbor(message.text);
}

void tell_followers(Channel& channel, const Letter& letter) {
  for (int rank = leader_rank + 1; rank < channel.ranks(); ++rank) {
    send_letter(channel, rank, letter);
  }
}

[[noreturn]] void raise_follower_failure(int rank, const Letter& letter) {
  const std::string message = fmt::format("rank {}: {}", rank, letter.value("message", ""));
  if (letter.contains("stop")) throw Stopped(letter["stop"].get<StopCause>(), message);
  if (letter.contains("usage")) throw UsageError(message);
  throw InternalFault(message);
}

class Follower {
 public:
  Follower(Channel& channel, const std::function<Model()>& read, const Engagement& engagement,
           const Budget& budget)
      : channel_(channel), read_(read), engagement_(engagement), limits_(budget.remaining()) {
    // The leader keeps the time and hears the user, and dismisses us for either.
    limits_.seconds.reset();
    limits_.progress = nullptr;
    limits_.interrupt = &is_over_;
  }

  void run() {
    std::future<void> searching;
    for (;;) {
      std::unique_lock lock(mutex_);
      const std::optional<Channel::Message> message = channel_.receive();
      if (!message) {
        lock.unlock();
        rest_between_polls();
        continue;
      }
      Letter letter = letter_in(*message);
      const bool is_order = letter.at("say") == "order";
      if (is_order) orders_[letter.at("thread")] = std::move(letter.at("order"));
      is_over_ = !is_order;
      changed_.notify_all();
      lock.unlock();
      if (is_order) continue;
      if (searching.valid()) searching.get();
      if (letter.at("say") != "invite") return say({{"say", "bye"}});
      is_over_ = false;
      orders_.clear();
      search_number_ = letter.at("search");
      searching = std::async(std::launch::async,
                             [this, letter] { reporting_failure([&] { search(letter); }); });
    }
  }

 private:
  void say(Letter letter) {
    letter["search"] = search_number_;
    const std::lock_guard lock(mutex_);
    send_letter(channel_, leader_rank, letter);
  }

  std::optional<Letter> next_order(unsigned thread) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return is_over_ || orders_.contains(thread); });
    if (is_over_) return std::nullopt;
    return std::optional<Letter>(std::in_place, std::move(orders_.extract(thread).mapped()));
  }

  /// Reports at once: other threads may be waiting for orders that will now never come.
  void reporting_failure(const std::function<void()>& work) {
    try {
      work();
    } catch (const Stopped& stop) {
      say({{"say", "failed"}, {"stop", stop.cause()}, {"message", stop.what()}});
    } catch (const UsageError& error) {
      say({{"say", "failed"}, {"usage", true}, {"message", error.what()}});
    } catch (const InputError& error) {
      say({{"say", "failed"}, {"usage", true}, {"message", error.what()}});
    } catch (const std::exception& error) {
      say({{"say", "failed"}, {"message", error.what()}});
    }
  }

  void search(const Letter& invitation) {
    const Model model = read_();
    if (invitation.at("model") != model_digest(model)) throw UsageError("it read another model");
    limits_.memory_bytes = invitation.at("memory").get<std::size_t>();
    engagement_(model, invitation, Budget(limits_),
                [this](unsigned threads, const std::function<Answerer()>& answerer) {
                  run_on_threads(threads, [&](unsigned thread) {
                    reporting_failure([&] { serve(thread, answerer()); });
                  });
                });
  }

  void serve(unsigned thread, const Answerer& answer) {
    say({{"say", "ready"}, {"thread", thread}});
    while (const std::optional<Letter> order = next_order(thread))
      say({{"say", "ready"}, {"thread", thread}, {"answer", answer(*order)}});
  }

  Channel& channel_;
  const std::function<Model()>& read_;
  const Engagement& engagement_;
  Limits limits_;
  std::size_t search_number_ = 0;
  std::mutex mutex_;  // Guards the channel and `orders_`.
  std::condition_variable changed_;
  std::map<unsigned, Letter> orders_;
  std::atomic<bool> is_over_ = false;
};

}  // namespace

Letter bytes_as_letter(std::string_view bytes) {
  return Letter::binary({bytes.begin(), bytes.end()});
}

std::string_view bytes_in(const Letter& letter) {
  return {reinterpret_cast<const char*>(letter.get_binary().data()), letter.get_binary().size()};
}

void lead_ranks(Channel& channel, Letter invitation, Dealer& dealer, const Budget& budget) {
  static std::atomic<std::size_t> searches = 0;
  const std::size_t search = ++searches;
  invitation.update({{"say", "invite"}, {"search", search}, {"memory", budget.memory_limit()}});
  tell_followers(channel, invitation);
  std::deque<Hand> idle;
  while (!dealer.is_over()) {
    for (; !idle.empty(); idle.pop_front()) {
      std::optional<Letter> order = dealer.deal(idle.front());
      if (!order) break;
      send_letter(
          channel, idle.front().rank,
          {{"say", "order"}, {"thread", idle.front().thread}, {"order", std::move(*order)}});
    }
    const std::optional<Channel::Message> message = channel.receive();
    if (!message) {
      budget.poll();
      rest_between_polls();
      continue;
    }
    const Letter letter = letter_in(*message);
    if (letter.at("search") != search) continue;
    if (letter.at("say") != "ready") raise_follower_failure(message->from, letter);
    if (letter.contains("answer")) dealer.collect(letter.at("answer"));
    idle.push_back({message->from, letter.at("thread")});
  }
}

void dismiss_ranks(Channel& channel) {
  tell_followers(channel, {{"say", "dismiss"}});
  for (int present = channel.ranks() - 1; present > 0;) {
    const std::optional<Channel::Message> message = channel.receive();
    if (!message) {
      rest_between_polls();
    } else if (letter_in(*message).at("say") == "bye") {
      --present;
    }
  }
}

void follow_leader(Channel& channel, const std::function<Model()>& read,
                   const Engagement& engagement, const Budget& budget) {
  Follower(channel, read, engagement, budget).run();
}

}  // namespace exact01
