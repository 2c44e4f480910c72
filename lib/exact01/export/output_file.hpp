#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string_view>

namespace exact01 {

/// Replaces `path` with what `write` produces, or throws and leaves it as it was: a crash or a full
/// disk never leaves half a file. A symbolic link is followed. A pipe, a device or an open
/// descriptor such as /dev/stdout is written directly. A name that ends in .gz, .xz or .bz2 gets
/// that compression. Throws OutputError.
void write_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);
void write_file(const std::filesystem::path& path, std::string_view text);

/// Throws the OutputError for this `errno`.
[[noreturn]] void fail_to_write(const std::filesystem::path& path, int error);

/// The file that `write_file` would replace, or nothing if it would write directly.
std::optional<std::filesystem::path> replaced_file(const std::filesystem::path& path);

/// Throws OutputError now if `write_file` is bound to fail, so that no long run is wasted.
void require_writable(const std::filesystem::path& path);

}  // namespace exact01
