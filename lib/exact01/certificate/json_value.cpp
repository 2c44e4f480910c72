#include <fmt/core.h>

#include <algorithm>

#include "exact01/certificate/json_reader.hpp"
#include "exact01/number/number_text.hpp"

namespace exact01 {
namespace {

template <typename Parse>
auto parse_json_number(const JsonValue& value, Poller& poller, std::string_view wanted,
                       Parse parse) {
  try {
    auto number = parse(value.text());
    if (!number) value.fail(fmt::format("expected {}, not '{:.60}'", wanted, value.text()));
    poller.watch(*number);
    return std::move(*number);
  } catch (const NumberError& error) {
    value.fail(error.what());
  }
}

}  // namespace

void JsonValue::fail(std::string_view cause) const {
  reader_->fail(token().offset, cause);
}

void JsonValue::require(JsonReader::Kind kind, std::string_view wanted) const {
  if (token().kind != kind) fail(fmt::format("expected {}", wanted));
}

std::string_view JsonValue::text() const {
  require(JsonReader::Kind::text, "a string");
  return std::string_view(reader_->texts_).substr(token().value, token().size);
}

std::size_t JsonValue::index() const {
  require(JsonReader::Kind::index, "a whole number from 0 up, without quotes");
  return token().value;
}

Integer JsonValue::integer() const {
  require(JsonReader::Kind::text, "an integer in quotes, such as \"-7\"");
  return parse_json_number(*this, reader_->poller_, "an integer", parse_integer);
}

Rational JsonValue::rational() const {
  require(JsonReader::Kind::text, "an exact number in quotes, such as \"21/20\"");
  return parse_json_number(*this, reader_->poller_, "an exact number",
                           [](std::string_view text) { return parse_number(text); });
}

std::vector<JsonValue> JsonValue::items() const {
  require(JsonReader::Kind::list, "a list");
  std::vector<JsonValue> items;
  items.reserve(token().size);
  for (JsonValue item = first_inside(); items.size() < token().size; item = item.following()) {
    items.push_back(item);
  }
  return items;
}

std::pair<JsonValue, JsonValue> JsonValue::pair() const {
  if (token().kind != JsonReader::Kind::list || token().size != 2) {
    fail("expected a list of two values");
  }
  return {first_inside(), first_inside().following()};
}

std::vector<std::pair<JsonValue, JsonValue>> JsonValue::members() const {
  require(JsonReader::Kind::object, "an object");
  std::vector<std::pair<JsonValue, JsonValue>> members;
  members.reserve(token().size);
  for (JsonValue key = first_inside(); members.size() < token().size;
       key = key.following().following()) {
    members.emplace_back(key, key.following());
  }
  return members;
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
  for (const auto& [name, value] : members()) {
    if (name.text() == key) return value;
  }
  return std::nullopt;
}

JsonValue JsonValue::at(std::string_view key) const {
  const std::optional<JsonValue> value = find(key);
  if (!value) fail(fmt::format("the field '{}' is missing", key));
  return *value;
}

void JsonValue::allow_only(std::initializer_list<std::string_view> keys) const {
  for (const auto& [name, value] : members()) {
    if (std::find(keys.begin(), keys.end(), name.text()) != keys.end()) continue;
    name.fail(fmt::format("the field '{:.60}' does not belong here", name.text()));
  }
}

void JsonValue::require_format(std::string_view format, std::size_t version) const {
  const std::optional<JsonValue> stated = find("format");
  if (!stated) fail(fmt::format("not an {} file: the field 'format' is missing", format));
  if (stated->text() != format) {
    stated->fail(fmt::format("not an {} file: its format is '{:.60}'", format, stated->text()));
  }
  if (const JsonValue found = at("version"); found.index() < 1 || found.index() > version) {
    found.fail(fmt::format("version {} is unknown: this release reads {}version {}", found.index(),
                           version > 1 ? "up to " : "", version));
  }
}

}  // namespace exact01
