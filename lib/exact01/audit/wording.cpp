#include "exact01/audit/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "exact01/formats/text/scanning.hpp"
#include "exact01/number/number_text.hpp"
#include "exact01/runtime/errors.hpp"

namespace exact01::audit {

std::string short_text(std::string_view text) {
  std::size_t length = 48;
  if (text.size() <= length) return printable(text);
  while (length > 0 && !formats::starts_character(text[length])) --length;
  return printable(text.substr(0, length)) + "...";
}

std::string name_of(const Model& model, std::size_t variable) {
  return short_text(model.variables[variable].name);
}

std::string short_number(const Rational& value) {
  constexpr std::size_t longest = 48;
  std::string exact = to_readable_text(value);
  return exact.size() <= longest ? exact : "about " + to_rounded_text(value);
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string some_of(std::size_t count, const std::function<std::string(std::size_t)>& item,
                    std::size_t most) {
  if (count == 0) return "none";
  const std::size_t shown = std::min(count, most);
  std::string text = item(0);
  for (std::size_t k = 1; k < shown; ++k) text += ", " + item(k);
  return shown == count ? text : fmt::format("{} and {} more", text, count - shown);
}

}  // namespace exact01::audit
