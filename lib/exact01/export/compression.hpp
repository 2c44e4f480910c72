#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>

namespace exact01 {

/// Sends what `write` produces to `out`, compressed at a fast level if `name` ends in .gz, .xz or
/// .bz2. A failure to write shows in the state of `out`.
void write_as_named(const std::filesystem::path& name, std::ostream& out,
                    const std::function<void(std::ostream&)>& write);

}  // namespace exact01
