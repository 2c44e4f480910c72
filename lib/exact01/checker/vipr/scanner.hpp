#pragma once

#include <cstddef>
#include <string_view>

#include "exact01/formats/text/source.hpp"
#include "exact01/number/number.hpp"
#include "exact01/runtime/poller.hpp"

namespace exact01::checker {

/// The words of a VIPR file. Each function throws InputError if the next word is not as asked.
class ViprScanner {
 public:
  ViprScanner(const Source& source, Poller& poller)
      : source_(source), poller_(poller), rest_(source.text), last_(rest_.substr(0, 0)) {}

  /// `%` starts a comment anywhere but in a variable's name.
  std::string_view name();
  std::string_view word();
  /// Takes the next word only if it is `wanted`.
  bool accept(std::string_view wanted);
  void expect(std::string_view wanted);
  std::size_t index();
  /// A number of items to come, which the rest of the file must have room for.
  std::size_t count();
  Rational number();

  void skip_line();
  void expect_end();

  /// These refer to the word taken last.
  [[noreturn]] void fail(std::string_view cause) const;
  [[nodiscard]] std::size_t line() const { return source_.locate(last_).line; }

 private:
  void skip_spaces();
  void skip_comments();
  [[nodiscard]] std::string_view peek() const;

  const Source& source_;
  Poller& poller_;
  std::string_view rest_;
  std::string_view last_;
};

}  // namespace exact01::checker
