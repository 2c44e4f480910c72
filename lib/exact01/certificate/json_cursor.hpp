#pragma once

#include <cstddef>
#include <iterator>
#include <nlohmann/json.hpp>
#include <string_view>

namespace exact01 {

/// Runs the JSON parser over a text, and knows how far it has read. The parser itself tells its
/// handler no positions, so it is given an iterator that moves a pointer which we can see.
class JsonCursor {
 public:
  explicit JsonCursor(std::string_view text) : text_(text) {}

  template <typename Handler>
  void parse(Handler& handler) {
    const char* end = text_.data() + text_.size();
    nlohmann::json::sax_parse(Iterator{&position_}, Iterator{&end}, &handler);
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

    const char** at;

    reference operator*() const { return **at; }
    Iterator& operator++() {
      ++*at;
      return *this;
    }
    bool operator==(const Iterator& other) const { return *at == *other.at; }
  };

  std::string_view text_;
  const char* position_ = text_.data();
};

}  // namespace exact01
