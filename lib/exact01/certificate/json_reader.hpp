#pragma once

// JSON for files that are too large for a document tree, with a line and column for every error.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "exact01/formats/text/source.hpp"
#include "exact01/number/number.hpp"
#include "exact01/runtime/poller.hpp"

namespace exact01 {

inline constexpr std::size_t max_json_nesting = 16;

class JsonValue;

class JsonReader {
 public:
  JsonReader(const Source& source, const Budget& budget) : source_(source), poller_(budget) {}

  /// Parses the file. The items of the top-level list named `streamed` go to `take` one by one
  /// and are not kept. Throws InputError or Stopped.
  JsonValue read(std::string_view streamed = {}, const std::function<void(JsonValue)>& take = {});

 private:
  friend class JsonValue;
  class Events;

  enum class Kind { object, list, text, index, other };

  /// Values are stored in the order of the file; an object holds keys and values in turn.
  struct Token {
    Kind kind = Kind::other;
    std::size_t offset = 0;   ///< In the file.
    std::size_t next = 0;     ///< The first token that is not part of this value.
    std::uint64_t value = 0;  ///< An index itself, or where a text starts in `texts_`.
    std::size_t size = 0;     ///< Of a text, or the number of values in an object or list.
  };

  [[noreturn]] void fail(std::size_t offset, std::string_view cause) const;

  const Source& source_;
  Poller poller_;
  std::vector<Token> tokens_;
  std::string texts_;
};

/// A value held by a JsonReader. Asking for the wrong type throws InputError.
class JsonValue {
 public:
  JsonValue(JsonReader& reader, std::size_t token) : reader_(&reader), token_(token) {}

  [[noreturn]] void fail(std::string_view cause) const;

  [[nodiscard]] std::string_view text() const;
  [[nodiscard]] std::size_t index() const;
  [[nodiscard]] Integer integer() const;
  [[nodiscard]] Rational rational() const;

  [[nodiscard]] std::vector<JsonValue> items() const;
  [[nodiscard]] std::pair<JsonValue, JsonValue> pair() const;

  /// Keys and values, in the order of the file.
  [[nodiscard]] std::vector<std::pair<JsonValue, JsonValue>> members() const;
  [[nodiscard]] std::optional<JsonValue> find(std::string_view key) const;
  [[nodiscard]] JsonValue at(std::string_view key) const;
  /// A misspelt field must not pass as if it had been checked.
  void allow_only(std::initializer_list<std::string_view> keys) const;

  /// Requires the field `format` to have this value, and `version` to be from 1 up to this one.
  void require_format(std::string_view format, std::size_t version) const;

 private:
  [[nodiscard]] const JsonReader::Token& token() const { return reader_->tokens_[token_]; }
  [[nodiscard]] JsonValue first_inside() const { return {*reader_, token_ + 1}; }
  [[nodiscard]] JsonValue following() const { return {*reader_, token().next}; }
  void require(JsonReader::Kind kind, std::string_view wanted) const;

  JsonReader* reader_;
  std::size_t token_;
};

}  // namespace exact01
