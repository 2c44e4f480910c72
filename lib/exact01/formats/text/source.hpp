#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "exact01/runtime/budget.hpp"

namespace exact01 {

/// Caps on one input file. An archive may always unpack to `min_unpack_allowance` bytes, and
/// beyond that to `max_unpack_ratio` times its own size.
inline constexpr std::size_t max_source_bytes = std::size_t{4} << 30;
inline constexpr std::size_t min_unpack_allowance = std::size_t{64} << 20;
inline constexpr std::size_t max_unpack_ratio = 500;

/// An input file as every reader sees it: unpacked, valid UTF-8, no byte-order mark, `\n` lines.
/// Typographic spaces, minus signs and relation signs have become their ASCII forms.
struct Source {
  std::string name;  ///< For messages.
  std::string text;
  std::vector<std::string> warnings = {};  ///< What decoding had to assume.

  /// Where `part`, a view into `text`, starts. Takes time in proportion to its distance.
  [[nodiscard]] Location locate(std::string_view part) const;
};

/// Reads a plain, gzip, xz or bzip2 file; `-` is standard input. Throws InputError, or Stopped
/// if `budget` runs out.
Source load_source(const std::filesystem::path& path, const Budget& budget = Budget());

/// The same for bytes already in memory.
Source decode_source(std::string name, std::string bytes, const Budget& budget = Budget());

}  // namespace exact01
