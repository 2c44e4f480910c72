#include "exact01/solve/distributed/ranks.hpp"

#include <fmt/core.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <thread>
#include <utility>

#include "exact01/runtime/parallel.hpp"

// The leader says `invite` once, `unit` in reply to each `ready` while units are left, and
// `dismiss` at the end. Each thread of a follower says `ready` at first and after each unit, with
// its findings. A follower may say `failed`, and its last word is `bye`.

namespace exact01 {
namespace {

using Letter = nlohmann::json;

constexpr int leader_rank = 0;

/// MPI's own waiting spins, which would take a core from the search.
void rest_between_polls() {
  std::this_thread::sleep_for(std::chrono::microseconds(200));
}

void send_letter(Channel& channel, int to, const Letter& letter) {
  channel.send(to, letter.dump(-1, ' ', false, Letter::error_handler_t::replace));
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
  Follower(Channel& channel, const std::function<Model()>& read, const Engines& engines,
           const Budget& budget)
      : channel_(channel), read_(read), engines_(engines), limits_(budget.remaining()) {
    // The leader keeps the time and hears the user, and dismisses us for either.
    limits_.seconds.reset();
    limits_.progress = nullptr;
    limits_.interrupt = &dismissed_;
  }

  void run() {
    std::future<void> searching;
    while (!dismissed_) {
      std::unique_lock lock(mutex_);
      const std::optional<Channel::Message> message = channel_.receive();
      if (!message) {
        lock.unlock();
        rest_between_polls();
        continue;
      }
      const Letter letter = Letter::parse(message->text);
      if (letter.at("say") == "invite") {
        searching = std::async(std::launch::async, [this, letter] { search_or_report(letter); });
      } else if (letter.at("say") == "unit") {
        units_.push_back(letter.at("unit"));
      } else {
        dismissed_ = true;
      }
      changed_.notify_all();
    }
    if (searching.valid()) searching.get();
    say({{"say", "bye"}});
  }

 private:
  void say(const Letter& letter) {
    const std::lock_guard lock(mutex_);
    send_letter(channel_, leader_rank, letter);
  }

  std::optional<std::size_t> next_unit() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return dismissed_ || !units_.empty(); });
    if (dismissed_) return std::nullopt;
    const std::size_t unit = units_.front();
    units_.pop_front();
    return unit;
  }

  /// Reports at once: other threads may be waiting for units that will now never come.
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

  void search_or_report(const Letter& invitation) {
    reporting_failure([&] { search(invitation); });
  }

  void search(const Letter& invitation) {
    const SearchIdentity expected{invitation.at("model"), invitation.at("method"),
                                  invitation.at("plan"), invitation.at("units"),
                                  invitation.at("counts")};
    const Model model = read_();
    if (model_digest(model) != expected.model_digest) throw UsageError("it read another model");
    limits_.memory_bytes = invitation.at("memory").get<std::size_t>();
    const Budget budget(limits_);
    const EqualityView view = equality_view(model, model.variables).value();
    const Query query{.count = expected.counts};
    const auto units = engines_(expected.method, view.system, query, budget);
    if (const auto cause = identity_mismatch(identity_of(model, *units, query), expected)) {
      throw UsageError("it " + *cause);
    }
    run_on_threads(budget.threads(), [&](unsigned /*thread*/) {
      reporting_failure([&] { work(*units, query, budget); });
    });
  }

  void work(const UnitSearch& units, const Query& query, const Budget& budget) {
    const auto worker = units.worker(budget);
    say({{"say", "ready"}});
    while (const std::optional<std::size_t> unit = next_unit()) {
      Findings found;
      worker->run(*unit, query, found, budget);
      say({{"say", "ready"}, {"unit", *unit}, {"findings", findings_to_json(found)}});
    }
  }

  Channel& channel_;
  const std::function<Model()>& read_;
  const Engines& engines_;
  Limits limits_;
  std::mutex mutex_;  // Guards the channel and `units_`.
  std::condition_variable changed_;
  std::deque<std::size_t> units_;
  std::atomic<bool> dismissed_ = false;
};

}  // namespace

void lead_ranks(Channel& channel, const SearchIdentity& identity, UnitQueue& queue,
                const Budget& budget) {
  tell_followers(channel, {{"say", "invite"},
                           {"model", identity.model_digest},
                           {"method", identity.method},
                           {"plan", identity.plan_digest},
                           {"units", identity.units},
                           {"counts", identity.counts},
                           {"memory", budget.memory_limit()}});
  std::size_t outstanding = 0;
  while (!queue.abandoned() && (outstanding > 0 || !queue.drained())) {
    const std::optional<Channel::Message> message = channel.receive();
    if (!message) {
      budget.poll();
      rest_between_polls();
      continue;
    }
    const Letter letter = Letter::parse(message->text);
    if (letter.at("say") != "ready") raise_follower_failure(message->from, letter);
    if (letter.contains("unit")) {
      Findings found = findings_from_json(letter.at("findings"));
      found.statistics["units_on_other_ranks"] = 1;
      queue.finish(letter.at("unit"), found);
      --outstanding;
    }
    if (const std::optional<std::size_t> unit = queue.claim()) {
      send_letter(channel, message->from, {{"say", "unit"}, {"unit", *unit}});
      ++outstanding;
    }
  }
}

void dismiss_ranks(Channel& channel) {
  tell_followers(channel, {{"say", "dismiss"}});
  for (int present = channel.ranks() - 1; present > 0;) {
    const std::optional<Channel::Message> message = channel.receive();
    if (!message) {
      rest_between_polls();
    } else if (Letter::parse(message->text).at("say") == "bye") {
      --present;
    }
  }
}

void follow_leader(Channel& channel, const std::function<Model()>& read, const Engines& engines,
                   const Budget& budget) {
  Follower(channel, read, engines, budget).run();
}

}  // namespace exact01
