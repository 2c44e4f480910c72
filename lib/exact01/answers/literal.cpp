#include "exact01/answers/literal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace exact01::answers {
namespace {

using formats::is_among;
using formats::take;

constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";
constexpr std::size_t longest_name = 1000;

/// Each stands for its content. Any other call, such as `sqrt(2)`, would be misread that way.
constexpr std::array constructors = {
    "array",      "asarray",     "matrix",      "tensor",   "list",    "tuple",   "dict",
    "dict_items", "dict_values", "OrderedDict", "float",    "float32", "float64", "int",
    "int32",      "int64",       "Decimal",     "Fraction", "c",       "Dict",    "Pair",
    "Vector",     "Any",         "Bool",        "Int",      "Int64",   "Float64", "Rational"};

std::string_view word_at(std::string_view text) {
  return formats::take_while(
      text, [](char c) { return !formats::is_space(c) && !is_among(c, "()[]{},;:=\"'"); });
}

/// The constructor that `text` opens with, such as `np.float64` or `Dict{String, Float64}`.
std::string_view constructor_at(std::string_view text) {
  const std::string_view word = word_at(text);
  const std::string_view last = word.substr(word.find_last_of('.') + 1);
  if (std::find(constructors.begin(), constructors.end(), last) == constructors.end()) return {};
  std::size_t end = word.size();
  if (text.substr(end).starts_with('{'))
    end = text.substr(0, longest_name).find_first_of("([", end);
  return end < text.size() && is_among(text[end], "([") ? text.substr(0, end) : std::string_view();
}

/// The length of the `:`, `=` or `=>` that `text` opens with, blanks included; or 0.
std::size_t key_mark_length(std::string_view text) {
  const std::size_t mark = text.find_first_not_of(" \t");
  if (mark == std::string_view::npos || !is_among(text[mark], ":=")) return 0;
  return mark + (text.substr(mark).starts_with("=>") ? 2 : 1);
}

/// A name without quotes, such as `x1` or `x[1,2]`, if a key's mark follows it.
std::string_view bare_key_at(std::string_view text) {
  std::size_t end = word_at(text).size();
  if (end == 0 || looks_like_number(text.substr(0, end))) return {};
  if (text.substr(end).starts_with('[')) {
    end = text.substr(0, longest_name).find(']', end);
    if (end++ == std::string_view::npos) return {};
  }
  return key_mark_length(text.substr(end)) > 0 ? text.substr(0, end) : std::string_view();
}

std::string plain_number(std::string_view word) {
  if (same_words(word, "true")) return "1";
  if (same_words(word, "false")) return "0";
  // R's whole numbers, and Julia's fractions.
  if (word.ends_with('L') && looks_like_number(word.substr(0, word.size() - 1)))
    word.remove_suffix(1);
  std::string number(word);
  if (const std::size_t slashes = number.find("//"); slashes != std::string::npos) {
    number.erase(slashes, 1);
  }
  return number;
}

class LiteralParser {
 public:
  LiteralParser(const AnswerText& text, std::string_view body) : text_(text), rest_(body) {}

  std::vector<LiteralItem> parse(bool only_first) {
    for (formats::skip_spaces(rest_); !rest_.empty(); formats::skip_spaces(rest_)) {
      text_.step();
      const bool closes = is_among(rest_.front(), closers);
      read_token();
      if (only_first && closes && open_.empty()) break;
    }
    if (!open_.empty() || !key_.empty())
      text_.fail(rest_, "the answer ends early; is it cut short?");
    return std::move(items_);
  }

 private:
  [[nodiscard]] bool is_julia_symbol() const {
    return rest_.starts_with(':') && key_.empty() && !bare_key_at(rest_.substr(1)).empty();
  }

  void read_token() {
    const char first = rest_.front();
    if (first == '#') {
      formats::take_line(rest_);
    } else if (is_among(first, openers)) {
      open_ += closers[openers.find(take(rest_, 1).front())];
    } else if (is_among(first, closers)) {
      if (!open_.ends_with(first)) text_.fail(rest_, "this bracket closes nothing");
      open_.pop_back();
      take(rest_, 1);
    } else if (is_among(first, ",;") || is_julia_symbol()) {
      take(rest_, 1);
    } else if (is_among(first, "\"'")) {
      read_quoted();
    } else if (is_among(first, ":=")) {
      text_.fail(rest_, "the key before this is not a variable's name");
    } else {
      read_word();
    }
  }

  void read_quoted() {
    const std::size_t end = rest_.find(rest_.front(), 1);
    if (end == std::string_view::npos) text_.fail(rest_, "this quote is never closed");
    const std::string_view inside = take(rest_, end + 1).substr(1, end - 1);
    const std::size_t mark = key_mark_length(rest_);
    if (mark == 0 && (!key_.empty() || looks_like_number(inside))) return add(inside, inside);
    set_key(inside);
    take(rest_, mark);
  }

  void read_word() {
    if (const std::string_view key = bare_key_at(rest_); !key.empty()) {
      take(rest_, key.size() + key_mark_length(rest_.substr(key.size())));
      const bool describes_array = !items_.empty() && items_.front().name.empty() &&
                                   formats::spells_any(key, {"dtype", "shape"});
      if (!describes_array) return set_key(key);
      const std::size_t end = rest_.find_first_of(rest_.starts_with('(') ? ")" : ",)");
      take(rest_, rest_.starts_with('(') && end != std::string_view::npos ? end + 1 : end);
    } else if (const std::string_view call = constructor_at(rest_); !call.empty()) {
      take(rest_, call.size());
      if (call.ends_with("Fraction")) read_fraction();
    } else {
      const std::string_view word = take(rest_, word_at(rest_).size());
      if (word == "..." || word == "…" || word == "⋮") {
        text_.fail(word,
                   "values were left out here when this was printed; print them all, as with "
                   "`x.tolist()` in Python or `println(x)` in Julia");
      }
      add(word, plain_number(word));
    }
  }

  void read_fraction() {
    const std::size_t end = rest_.find(')');
    const std::size_t comma = rest_.substr(0, end).find(',');
    if (end == std::string_view::npos || comma == std::string_view::npos) return;
    const std::string_view call = take(rest_, end + 1);
    add(call, fmt::format("{}/{}", trim(call.substr(1, comma - 1)),
                          trim(call.substr(comma + 1, end - comma - 1))));
  }

  void set_key(std::string_view key) {
    if (!key_.empty()) text_.fail(key, fmt::format("expected a value for {}", in_quotes(key_)));
    if (key.empty()) text_.fail(key, "expected a name for this value");
    key_ = key;
  }

  void add(std::string_view place, std::string_view number) {
    if (!items_.empty() && items_.front().name.empty() != key_.empty()) {
      text_.fail(place, "either each value needs a name of its own, or none may have one");
    }
    items_.push_back({std::exchange(key_, {}), place, std::string(number)});
  }

  const AnswerText& text_;
  std::string_view rest_;
  std::string open_;  // The brackets that are still to come.
  std::string_view key_;
  std::vector<LiteralItem> items_;
};

}  // namespace

bool opens_literal(std::string_view text) {
  return !text.empty() && (is_among(text.front(), openers) || !constructor_at(text).empty());
}

std::vector<LiteralItem> literal_items(const AnswerText& text, std::string_view body,
                                       bool only_first) {
  return LiteralParser(text, body).parse(only_first);
}

}  // namespace exact01::answers
