#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <nlohmann/json.hpp>
#include <string_view>

#include "exact01/runtime/poller.hpp"

namespace exact01 {

/// Runs the JSON parser over a text, and knows how far it has read. The parser itself tells its
/// handler no positions, so it is given an iterator that moves a pointer which we can see.
class JsonCursor {
 public:
  explicit JsonCursor(std::string_view text, Poller* poller = nullptr)
      : text_(text), poller_(poller) {}

  template <typename Handler>
  void parse(Handler& handler) {
    nlohmann::json::sax_parse(Iterator{this}, Iterator{this}, &handler);
  }

  [[nodiscard]] std::size_t consumed() const {
    return static_cast<std::size_t>(position_ - text_.data());
  }

 private:
  struct Iterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    JsonCursor* cursor;

    reference operator*() const { return *cursor->position_; }
    Iterator& operator++() {
      cursor->advance();
      return *this;
    }
    /// The parser only ever asks whether the input has ended.
    bool operator==(const Iterator& /*end*/) const { return cursor->position_ == cursor->end_; }
  };

  static bool is_blank(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; }

  /// The parser keeps all that it has read since a string or number began, and copies it several
  /// times into an error message. So it sees two blanks of a run, and the rest must have room.
  void advance() {
    constexpr std::size_t between_checks = std::size_t{1} << 16;
    constexpr std::size_t copies = 8;
    const char taken = *position_++;
    if (in_string_) {
      in_string_ = escaped_ || taken != '"';
      escaped_ = !escaped_ && taken == '\\';
    } else if (is_blank(taken) && is_blank(previous_)) {
      position_ = std::find_if(position_, end_, [](char c) { return !is_blank(c); });
    } else if (taken == '"' || (taken == ',' && previous_ >= '0' && previous_ <= '9')) {
      in_string_ = taken == '"';
      kept_ = 0;
    }
    previous_ = taken;
    if (++kept_ % between_checks == 0 && poller_ != nullptr) {
      poller_->spend(between_checks);
      poller_->require_memory(copies * kept_);
    }
  }

  std::string_view text_;
  Poller* poller_;
  const char* position_ = text_.data();
  const char* end_ = text_.data() + text_.size();
  std::size_t kept_ = 0;
  char previous_ = 0;
  bool in_string_ = false;
  bool escaped_ = false;
};

}  // namespace exact01
