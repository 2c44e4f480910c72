#include "exact01/certificate/json_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "exact01/certificate/json_cursor.hpp"

namespace exact01 {
namespace {

/// The cause in a message of the form "[id] parse error at ...: ... - cause; last read: ...".
std::string_view syntax_cause(std::string_view message) {
  constexpr std::size_t longest = 120;
  message = message.substr(0, message.find("; last read"));
  const std::size_t dash = message.find(" - ");
  return message.substr((dash == std::string_view::npos ? message.find("] ") + 2 : dash + 3),
                        longest);
}

}  // namespace

/// Turns the parser's events into tokens.
class JsonReader::Events {
 public:
  Events(JsonReader& reader, std::string_view streamed, const std::function<void(JsonValue)>& take)
      : reader_(reader), text_(reader.source_.text), streamed_(streamed), take_(take) {}

  void parse() {
    cursor_.parse(*this);
    // The parser takes a null character for the end of the input.
    if (text_[consumed() - 1] == '\0') reader_.fail(consumed() - 1, "a null character");
  }

  bool null() { return scalar(Kind::other); }
  bool boolean(bool /*value*/) { return scalar(Kind::other); }
  bool number_integer(std::int64_t /*negative*/) { return scalar(Kind::other); }
  bool number_float(double /*value*/, const std::string& /*text*/) { return scalar(Kind::other); }
  bool binary(const nlohmann::json::binary_t& /*value*/) { return scalar(Kind::other); }
  bool number_unsigned(std::uint64_t value) { return scalar(Kind::index, value); }
  bool string(const std::string& text) {
    add_text(text);
    return end_value();
  }
  bool key(const std::string& text) {
    if (open_.size() == 1) streaming_ = take_ && text == streamed_;
    add_text(text);
    return true;
  }
  bool start_object(std::size_t /*size*/) { return open(Kind::object); }
  bool start_array(std::size_t /*size*/) { return open(Kind::list); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) {
    reader_.fail(next_token(), fmt::format("not valid JSON: {}", syntax_cause(error.what())));
  }

 private:
  [[nodiscard]] std::size_t consumed() const { return cursor_.consumed(); }

  /// Where the token after the previous event starts.
  [[nodiscard]] std::size_t next_token() const {
    const auto separates = [](char c) { return c == ',' || c == ':' || (c >= '\t' && c <= ' '); };
    std::size_t offset = previous_end_;
    while (offset < text_.size() && separates(text_[offset])) ++offset;
    return offset;
  }

  void add(Kind kind, std::uint64_t value = 0, std::size_t size = 0) {
    std::vector<Token>& tokens = reader_.tokens_;
    reader_.poller_.require_room_in(tokens);
    tokens.push_back({kind, next_token(), tokens.size() + 1, value, size});
    reader_.poller_.spend(consumed() - previous_end_);
    previous_end_ = consumed();
  }

  void add_text(const std::string& text) {
    add(Kind::text, reader_.texts_.size(), text.size());
    reader_.texts_ += text;
  }

  bool scalar(Kind kind, std::uint64_t value = 0) {
    add(kind, value);
    return end_value();
  }

  bool open(Kind kind) {
    if (open_.size() == max_json_nesting) {
      reader_.fail(next_token(),
                   fmt::format("values are nested past the limit of {}", max_json_nesting));
    }
    open_.push_back(reader_.tokens_.size());
    add(kind, reader_.texts_.size());
    return true;
  }

  bool close() {
    Token& token = reader_.tokens_[open_.back()];
    token.next = reader_.tokens_.size();
    if (token.kind == Kind::object) refuse_repeated_keys({reader_, open_.back()});
    open_.pop_back();
    previous_end_ = consumed();
    return end_value();
  }

  bool end_value() {
    if (open_.empty()) return true;
    Token& parent = reader_.tokens_[open_.back()];
    if (streaming_ && open_.size() == 2 && parent.kind == Kind::list) {
      take_({reader_, open_.back() + 1});
      reader_.texts_.resize(parent.value);
      reader_.tokens_.resize(open_.back() + 1);
    } else {
      ++parent.size;
    }
    return true;
  }

  static void refuse_repeated_keys(JsonValue object) {
    auto members = object.members();
    // Texts are stored in the order of the file, so the later of two equal keys is reported.
    std::sort(members.begin(), members.end(), [](const auto& a, const auto& b) {
      return std::pair(a.first.text(), a.first.text().data()) <
             std::pair(b.first.text(), b.first.text().data());
    });
    for (std::size_t k = 1; k < members.size(); ++k) {
      if (members[k - 1].first.text() != members[k].first.text()) continue;
      members[k].first.fail(fmt::format("the key '{:.60}' is repeated", members[k].first.text()));
    }
  }

  JsonReader& reader_;
  std::string_view text_;
  std::string_view streamed_;
  const std::function<void(JsonValue)>& take_;
  JsonCursor cursor_{text_, &reader_.poller_};
  std::size_t previous_end_ = 0;
  std::vector<std::size_t> open_;
  bool streaming_ = false;
};

JsonValue JsonReader::read(std::string_view streamed, const std::function<void(JsonValue)>& take) {
  Events(*this, streamed, take).parse();
  return {*this, 0};
}

void JsonReader::fail(std::size_t offset, std::string_view cause) const {
  throw InputError(source_.name, source_.locate(std::string_view(source_.text).substr(offset)),
                   cause);
}

}  // namespace exact01
