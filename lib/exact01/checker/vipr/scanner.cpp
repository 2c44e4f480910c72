#include "exact01/checker/vipr/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "exact01/number/number_text.hpp"

namespace exact01::checker {
namespace {

bool separates_words(char character) {
  return character == ' ' || (character >= '\t' && character <= '\r');
}

}  // namespace

void ViprScanner::skip_spaces() {
  while (!rest_.empty() && separates_words(rest_.front())) {
    rest_.remove_prefix(1);
    poller_.spend();
  }
}

void ViprScanner::skip_line() {
  rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
  poller_.spend();
}

void ViprScanner::skip_comments() {
  for (skip_spaces(); rest_.starts_with('%'); skip_spaces()) skip_line();
}

std::string_view ViprScanner::peek() const {
  return {rest_.begin(), std::find_if(rest_.begin(), rest_.end(), separates_words)};
}

std::string_view ViprScanner::name() {
  skip_spaces();
  last_ = peek();
  if (last_.empty()) fail("the file ends too early");
  rest_.remove_prefix(last_.size());
  poller_.spend(last_.size());
  return last_;
}

std::string_view ViprScanner::word() {
  skip_comments();
  return name();
}

bool ViprScanner::accept(std::string_view wanted) {
  skip_comments();
  return peek() == wanted && !name().empty();
}

void ViprScanner::expect(std::string_view wanted) {
  if (word() != wanted) fail(fmt::format("expected '{}', not '{:.60}'", wanted, last_));
}

std::size_t ViprScanner::index() {
  const std::string_view text = word();
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) {
    fail(fmt::format("expected a whole number from 0 up, not '{:.60}'", text));
  }
  return value;
}

std::size_t ViprScanner::count() {
  const std::size_t value = index();
  if (value > rest_.size()) fail(fmt::format("the file is too short to hold {} items", value));
  return value;
}

Rational ViprScanner::number() {
  try {
    std::optional<Rational> value = parse_number(word());
    if (!value) fail(fmt::format("expected a number, not '{:.60}'", last_));
    poller_.watch(*value);
    return std::move(*value);
  } catch (const NumberError& error) {
    fail(error.what());
  }
}

void ViprScanner::expect_end() {
  skip_comments();
  if (!rest_.empty()) fail(fmt::format("'{:.60}' follows the last derivation", name()));
}

void ViprScanner::fail(std::string_view cause) const {
  throw InputError(source_.name, source_.locate(last_), cause);
}

}  // namespace exact01::checker
