#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>

/// Pieces of text, cut without copying. Every view that is returned, even an empty one, points into
/// its argument, so that Source::locate can place it. None of this depends on the locale.
namespace exact01::formats {

inline bool is_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

inline bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

inline bool is_ascii(char c) {
  return static_cast<unsigned char>(c) < 0x80;
}

/// Whether `c` is the first byte of a character in UTF-8.
inline bool starts_character(char c) {
  return (static_cast<unsigned char>(c) & 0xc0U) != 0x80;
}

inline char lower_case(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

inline bool is_letter(char c) {
  return lower_case(c) >= 'a' && lower_case(c) <= 'z';
}

inline bool is_among(char c, std::string_view characters) {
  return std::find(characters.begin(), characters.end(), c) != characters.end();
}

inline bool is_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

/// Whether `text` is `word`, which must be in lower case, in any case.
inline bool spells(std::string_view text, std::string_view word) {
  return std::equal(text.begin(), text.end(), word.begin(), word.end(),
                    [](char a, char b) { return lower_case(a) == b; });
}

inline bool spells_any(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::any_of(words.begin(), words.end(),
                     [text](std::string_view word) { return spells(text, word); });
}

/// Removes and returns the first `length` bytes of `rest`, or all of it.
inline std::string_view take(std::string_view& rest, std::size_t length) {
  const std::string_view taken = rest.substr(0, length);
  rest.remove_prefix(taken.size());
  return taken;
}

template <typename Predicate>
std::string_view take_while(std::string_view& rest, Predicate belongs) {
  std::size_t length = 0;
  while (length < rest.size() && belongs(rest[length])) ++length;
  return take(rest, length);
}

inline void skip_spaces(std::string_view& rest) {
  take_while(rest, [](char c) { return is_space(c); });
}

/// The next run of characters that are not white space; empty at the end.
inline std::string_view take_word(std::string_view& rest) {
  skip_spaces(rest);
  return take_while(rest, [](char c) { return !is_space(c); });
}

/// The next line, without its newline.
inline std::string_view take_line(std::string_view& rest) {
  const std::string_view line = take(rest, rest.find('\n'));
  take(rest, 1);
  return line;
}

inline std::string_view trim(std::string_view text) {
  skip_spaces(text);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

/// `text` in quotes for a message, cut short if it is long.
inline std::string in_quotes(std::string_view text) {
  std::size_t length = 60;
  if (text.size() <= length) return "'" + std::string(text) + "'";
  while (length > 0 && !starts_character(text[length])) --length;
  return "'" + std::string(text.substr(0, length)) + "...'";
}

}  // namespace exact01::formats
