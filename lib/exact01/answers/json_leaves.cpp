#include "exact01/answers/json_leaves.hpp"

#include <fmt/core.h>

#include <istream>
#include <nlohmann/json.hpp>
#include <streambuf>

namespace exact01::answers {
namespace {

/// Shows how far the parser has read, which it only reports itself for errors.
class WatchedBuffer : public std::streambuf {
 public:
  explicit WatchedBuffer(const std::string& text) {
    // The get area is only read.
    char* const start = const_cast<char*>(text.data());
    setg(start, start, start + text.size());
  }
  [[nodiscard]] std::size_t offset() const { return static_cast<std::size_t>(gptr() - eback()); }
};

class LeafVisitor : public nlohmann::json::json_sax_t {
 public:
  LeafVisitor(const AnswerText& text, const WatchedBuffer& buffer,
              const std::function<void(const JsonLeaf&)>& visit)
      : text_(text), buffer_(buffer), visit_(visit) {}

  bool null() override { return emit(JsonLeaf::Kind::null, "null"); }
  bool boolean(bool value) override { return scalar(value ? "1" : "0"); }
  bool number_integer(number_integer_t value) override { return scalar(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return scalar(std::to_string(value)); }
  bool number_float(number_float_t /*value*/, const string_t& spelling) override {
    return scalar(spelling);
  }
  bool string(string_t& value) override { return scalar(value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open("{"); }
  bool start_array(std::size_t /*size*/) override { return open("["); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool key(string_t& name) override {
    leaf_.path.back() = name;
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& /*error*/) override {
    const bool at_end = position > text_.source().text.size();
    text_.fail(text_.locate(position - 1),
               at_end ? "the JSON ends early; is it cut short?" : "the JSON is broken here");
  }

 private:
  static constexpr std::size_t leaves_between_polls = 4096;

  bool emit(JsonLeaf::Kind kind, const std::string& spelling) {
    if (++leaves_ % leaves_between_polls == 0) text_.budget().poll();
    leaf_.kind = kind;
    leaf_.text = spelling;
    leaf_.at = text_.locate(buffer_.offset() - 1);
    visit_(leaf_);
    return true;
  }
  bool scalar(const std::string& spelling) { return emit(JsonLeaf::Kind::scalar, spelling); }
  bool open(const std::string& bracket) {
    emit(JsonLeaf::Kind::container, bracket);
    if (leaf_.path.size() == max_answer_nesting) {
      text_.fail(leaf_.at, fmt::format("the JSON is nested more than {} deep", max_answer_nesting));
    }
    leaf_.path.emplace_back();
    return true;
  }
  bool close() {
    leaf_.path.pop_back();
    return true;
  }

  const AnswerText& text_;
  const WatchedBuffer& buffer_;
  const std::function<void(const JsonLeaf&)>& visit_;
  JsonLeaf leaf_;
  std::size_t leaves_ = 0;
};

}  // namespace

void visit_json(const AnswerText& text, const std::function<void(const JsonLeaf&)>& visit) {
  WatchedBuffer buffer(text.source().text);
  std::istream stream(&buffer);
  LeafVisitor visitor(text, buffer, visit);
  nlohmann::json::sax_parse(stream, &visitor);
}

}  // namespace exact01::answers
