#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "exact01/formats/text/decoding.hpp"
#include "exact01/formats/text/scanning.hpp"

namespace exact01::formats {
namespace {

using namespace std::string_view_literals;

struct Spelling {
  std::string_view written;
  std::string_view meaning;
};

/// The UTF-32 marks come first, since one of them starts like UTF-16's.
constexpr std::array<Spelling, 4> byte_order_marks{{{"\xff\xfe\0\0"sv, "UTF-32LE"},
                                                    {"\0\0\xfe\xff"sv, "UTF-32BE"},
                                                    {"\xff\xfe", "UTF-16LE"},
                                                    {"\xfe\xff", "UTF-16BE"}}};

/// No meaning is longer than its sign, so the text can be rewritten in place.
constexpr std::array<Spelling, 29> typographic_signs{
    {{"\r\r\n", "\n"}, {"\r\n", "\n"},   {"\r", "\n"},     {"\u2028", "\n"}, {"\u2029", "\n"},
     {"\ufeff", ""},   {"\u200b", ""},   {"\u200e", ""},   {"\u200f", ""},   {"\u2060", ""},
     {"\u00a0", " "},  {"\u2002", " "},  {"\u2003", " "},  {"\u2007", " "},  {"\u2009", " "},
     {"\u202f", " "},  {"\u3000", " "},  {"\u2212", "-"},  {"\u2010", "-"},  {"\u2011", "-"},
     {"\u2012", "-"},  {"\u2013", "-"},  {"\uff0d", "-"},  {"\u2264", "<="}, {"\u2266", "<="},
     {"\u2a7d", "<="}, {"\u2265", ">="}, {"\u2267", ">="}, {"\u2a7e", ">="}}};

/// Without a mark, UTF-16 shows in the zero bytes of its ASCII characters, all on one side.
std::optional<std::string_view> wide_encoding(std::string_view bytes) {
  for (const auto& [mark, encoding] : byte_order_marks) {
    if (bytes.starts_with(mark)) return encoding;
  }
  const std::string_view sample = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < sample.size(); ++at) zeros[at % 2] += sample[at] == 0 ? 1U : 0U;
  if (zeros[1] > sample.size() / 4 && zeros[0] <= zeros[1] / 8) return "UTF-16LE";
  if (zeros[0] > sample.size() / 4 && zeros[1] <= zeros[0] / 8) return "UTF-16BE";
  return std::nullopt;
}

/// The length of the valid UTF-8 character that starts `text` with a byte beyond ASCII, or 0.
std::size_t wide_character_length(std::string_view text) {
  const auto first = static_cast<unsigned char>(text[0]);
  const std::size_t length = first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : 2;
  if (first < 0xc2 || first > 0xf4 || text.size() < length) return 0;
  std::uint32_t code = first & (0x7fU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if (starts_character(byte)) return 0;
    code = code << 6 | (static_cast<unsigned char>(byte) & 0x3fU);
  }
  const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  return overlong || code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? 0 : length;
}

/// Whether nothing in `text` needs attention. It has no early exit, so that it vectorises.
bool is_plain_ascii(std::string_view text) {
  unsigned char unusual = 0;
  for (const char c : text) {
    unusual |=
        static_cast<unsigned char>(static_cast<signed char>(c) < ' ' && c != '\n' && c != '\t');
  }
  return unusual == 0;
}

/// Returns false, with the text as far as it was valid, if the bytes are not in `encoding`.
bool recode(Source& source, std::string_view encoding, const Budget& budget) {
  iconv_t opened = iconv_open("UTF-8", std::string(encoding).c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError(source.name,
                     fmt::format("this system cannot read {}: save the file as UTF-8", encoding));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string bytes = std::exchange(source.text, {});
  std::string block(std::size_t{1} << 16, '\0');
  char* in = bytes.data();
  for (std::size_t left = bytes.size(); left > 0; budget.poll()) {
    char* out = block.data();
    std::size_t room = block.size();
    const bool stuck = iconv(opened, &in, &left, &out, &room) == SIZE_MAX && errno != E2BIG;
    append_bytes(source.text, {block.data(), block.size() - room}, source.name, budget);
    if (stuck) return false;
  }
  return true;
}

void replace_typographic_signs(std::string& text) {
  std::size_t kept = 0;
  for (std::string_view rest = text; !rest.empty();) {
    std::string_view piece = take_while(rest, [](char c) { return is_ascii(c) && c != '\r'; });
    if (piece.empty()) {
      const auto* sign =
          std::find_if(typographic_signs.begin(), typographic_signs.end(),
                       [rest](const Spelling& known) { return rest.starts_with(known.written); });
      const bool known = sign != typographic_signs.end();
      piece = take(rest, known ? sign->written.size() : 1);
      if (known) piece = sign->meaning;
    }
    std::string::traits_type::move(text.data() + kept, piece.data(), piece.size());
    kept += piece.size();
  }
  text.resize(kept);
}

/// Reports an error at the end of `source.text`, which is all that could be decoded.
[[noreturn]] void fail_to_decode(Source& source, const std::string& cause) {
  replace_typographic_signs(source.text);
  const std::string_view text = source.text;
  throw InputError(source.name, source.locate(text.substr(text.size())), cause);
}

/// Returns whether the text had to be taken for a legacy code page.
bool recode_to_utf8(Source& source, const Budget& budget) {
  if (const auto encoding = wide_encoding(source.text)) {
    if (recode(source, *encoding, budget)) return false;
    fail_to_decode(source, fmt::format("the {} text is cut short or damaged", *encoding));
  }
  std::string_view rest = source.text;
  while (take_while(rest, [](char c) { return is_ascii(c); }), !rest.empty()) {
    const std::size_t length = wide_character_length(rest);
    if (length == 0) break;
    rest.remove_prefix(length);
  }
  if (rest.empty()) return false;
  const std::string_view valid(source.text.data(), source.text.size() - rest.size());
  // Recoding a mixture would garble its UTF-8 part, and might make one name into two.
  if (!std::all_of(valid.begin(), valid.end(), is_ascii) || rest.find("\u2212") != rest.npos ||
      rest.find("\u00a0") != rest.npos) {
    source.text.resize(valid.size());
    fail_to_decode(source,
                   "the file has UTF-8 elsewhere, but is damaged or in another encoding here");
  }
  if (recode(source, "WINDOWS-1252", budget)) return true;
  fail_to_decode(source, "the encoding is neither Unicode nor Windows-1252: save it as UTF-8");
}

}  // namespace

void make_plain_text(Source& source, const Budget& budget) {
  if (is_plain_ascii(source.text)) return;
  const bool guessed = recode_to_utf8(source, budget);
  replace_typographic_signs(source.text);
  // DOS programs end a file with Ctrl-Z.
  if (source.text.ends_with('\x1a')) source.text.pop_back();

  const std::string_view text = source.text;
  if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos) {
    throw InputError(source.name, source.locate(text.substr(zero)),
                     "a zero byte: this is not a text file, or it is damaged");
  }
  if (!guessed) return;
  std::string_view rest = text;
  take_while(rest, is_ascii);
  const InputError warning(source.name, rest.empty() ? Location{1, 1} : source.locate(rest),
                           "the encoding is not UTF-8, and was taken to be Windows-1252");
  source.warnings.emplace_back(warning.what());
}

}  // namespace exact01::formats
