#pragma once

#include <cstddef>
#include <deque>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "exact01/solve/distributed/ranks.hpp"

namespace exact01::test {

/// Ranks as threads of this process.
class LocalChannel final : public Channel {
 public:
  struct Post {
    std::mutex mutex;
    std::vector<std::deque<Message>> boxes;
  };

  LocalChannel(Post& post, int rank) : post_(post), rank_(rank) {}
  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int ranks() const override { return static_cast<int>(post_.boxes.size()); }

  void send(int to, std::string text) override {
    const std::lock_guard lock(post_.mutex);
    post_.boxes[static_cast<std::size_t>(to)].push_back({rank_, std::move(text)});
  }

  std::optional<Message> receive() override {
    const std::lock_guard lock(post_.mutex);
    std::deque<Message>& box = post_.boxes[static_cast<std::size_t>(rank_)];
    if (box.empty()) return std::nullopt;
    Message message = std::move(box.front());
    box.pop_front();
    return message;
  }

 private:
  Post& post_;
  int rank_;
};

}  // namespace exact01::test
