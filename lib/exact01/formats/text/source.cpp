#include "exact01/formats/text/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "exact01/formats/text/decoding.hpp"
#include "exact01/formats/text/input_file.hpp"
#include "exact01/formats/text/scanning.hpp"

namespace exact01 {
namespace {

void reserve_source_bytes(std::string& bytes, std::size_t needed, std::string_view file,
                          const Budget& budget) {
  if (needed > max_source_bytes) {
    throw InputError(file,
                     fmt::format("the file is beyond the limit of {} GB", max_source_bytes >> 30));
  }
  if (needed <= bytes.capacity()) return;
  const std::size_t capacity = std::max(needed, 2 * bytes.capacity());
  if (capacity >= std::size_t{1} << 20) budget.require_memory(static_cast<double>(capacity));
  bytes.reserve(capacity);
}

}  // namespace

void formats::append_bytes(std::string& bytes, std::string_view more, std::string_view file,
                           const Budget& budget) {
  reserve_source_bytes(bytes, bytes.size() + more.size(), file, budget);
  bytes.append(more);
}

Location Source::locate(std::string_view part) const {
  const std::string_view before(text.data(), static_cast<std::size_t>(part.data() - text.data()));
  const std::size_t newline = before.rfind('\n');
  const std::string_view line = before.substr(newline == std::string_view::npos ? 0 : newline + 1);
  const auto lines = std::count(before.begin(), before.end(), '\n');
  const auto columns = std::count_if(line.begin(), line.end(), formats::starts_character);
  return {static_cast<std::size_t>(lines) + 1, static_cast<std::size_t>(columns) + 1};
}

Source load_source(const std::filesystem::path& path, const Budget& budget) {
  formats::InputFile file(path, budget);
  std::string bytes;
  reserve_source_bytes(bytes, file.size(), file.name(), budget);
  std::string block(std::size_t{1} << 16, '\0');
  while (const std::size_t count = file.read(block)) {
    formats::append_bytes(bytes, {block.data(), count}, file.name(), budget);
  }
  return decode_source(file.name(), std::move(bytes), budget);
}

Source decode_source(std::string name, std::string bytes, const Budget& budget) {
  Source source{std::move(name), std::move(bytes)};
  formats::unpack(source, budget);
  formats::make_plain_text(source, budget);
  return source;
}

}  // namespace exact01
