#pragma once

// What the answer readers share: lines, words, numbers and located errors.

#include <cstddef>
#include <string_view>
#include <vector>

#include "exact01/answers/answer.hpp"
#include "exact01/formats/text/scanning.hpp"
#include "exact01/runtime/poller.hpp"

namespace exact01::answers {

/// The significant digits of a printer that we know nothing about.
inline constexpr int unknown_printer = -1;
/// For JSON and printed collections, whose programs write as many digits as a double needs. What
/// goes into them may still have been rounded.
inline constexpr int shortest_printer = -2;
/// For formats whose numbers are never rounded.
inline constexpr int exact_printer = 0;

using formats::in_quotes;
using formats::trim;

/// Whether `text` starts with `start`, whatever the case of their ASCII letters.
bool opens_with(std::string_view text, std::string_view start);
bool same_words(std::string_view a, std::string_view b);
bool mentions(std::string_view text, std::string_view part);
bool looks_like_number(std::string_view text);

/// A cursor over the lines of an answer. Every view that it gives points into the source.
class AnswerText {
 public:
  AnswerText(const Source& source, const Budget& budget) : source_(source), poller_(budget) {}

  /// Moves to the next line that is not blank. Returns false at the end of the file.
  bool next();
  /// As `next`, but the end of the file is an error that names what was `expected`.
  void require_next(std::string_view expected);

  /// The current line, trimmed, and its words.
  [[nodiscard]] std::string_view line() const { return line_; }
  [[nodiscard]] const std::vector<std::string_view>& words() const { return words_; }
  /// The rest of the line after `start`, trimmed. The line must open with it.
  [[nodiscard]] std::string_view after(std::string_view start) const;
  /// Fails unless the line has from `least` to `most` words; `shape` says what they should be.
  void require_words(std::size_t least, std::size_t most, std::string_view shape) const;

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] const Budget& budget() const { return poller_.budget(); }
  /// Call it for each line or value: every so often it polls the budget.
  void step() const { poller_.step(); }
  /// Cheap as long as the offsets do not go backwards.
  [[nodiscard]] Location locate(std::size_t offset) const;
  [[nodiscard]] Location locate(std::string_view part) const;
  [[noreturn]] void fail(Location at, std::string_view cause) const;
  [[noreturn]] void fail(std::string_view part, std::string_view cause) const;

  /// `text` as written by a printer with `digits` significant digits.
  [[nodiscard]] PrintedNumber number(std::string_view text, int digits, Location at) const;
  [[nodiscard]] PrintedNumber number(std::string_view part, int digits) const;
  /// The same for a printer that may instead write a fixed number of decimal places.
  [[nodiscard]] PrintedNumber fixed_number(std::string_view part, int digits) const;
  [[nodiscard]] std::size_t count(std::string_view text, Location at) const;
  [[nodiscard]] std::size_t count(std::string_view part) const;
  [[nodiscard]] AnswerValue value(std::string_view name, std::string_view number_part,
                                  int digits) const;

 private:
  const Source& source_;
  mutable Poller poller_;
  std::size_t next_offset_ = 0;
  std::string_view line_ = std::string_view(source_.text).substr(0, 0);
  std::vector<std::string_view> words_;
  mutable std::size_t located_offset_ = 0;
  mutable Location located_{1, 1};
};

}  // namespace exact01::answers
