#include "exact01/export/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <fstream>
#include <system_error>

#include "exact01/runtime/errors.hpp"

namespace exact01 {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const fs::path& path, int error) {
  throw OutputError(printable(fmt::format("{}: cannot write: {}", path.string(),
                                          std::generic_category().message(error ? error : EIO))));
}

/// Renaming over a link would replace the link, and renaming over a device would be worse.
struct Destination {
  fs::path file;
  bool replaceable = true;
};

Destination destination_of(const fs::path& path) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (fs::is_directory(status)) fail_to_write(path, EISDIR);
  if (!fs::exists(status)) return {path};
  if (!fs::is_regular_file(status)) return {path, false};
  const fs::path resolved = fs::canonical(path, error);
  return error ? Destination{path, false} : Destination{resolved};
}

void write_stream(const fs::path& file, const fs::path& shown,
                  const std::function<void(std::ostream&)>& write) {
  errno = 0;
  std::ofstream out(file, std::ios::binary);
  if (!out) fail_to_write(shown, errno);
  write(out);
  out.close();
  if (!out) fail_to_write(shown, errno);
}

void flush_to_disk(const fs::path& file, const fs::path& shown) {
  const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) fail_to_write(shown, errno);
  const int error = fsync(descriptor) == 0 ? 0 : errno;
  close(descriptor);
  if (error != 0 && error != EINVAL) fail_to_write(shown, error);
}

}  // namespace

void write_file(const fs::path& path, const std::function<void(std::ostream&)>& write) {
  const Destination destination = destination_of(path);
  if (!destination.replaceable) return write_stream(path, path, write);

  static std::atomic<unsigned> serial = 0;
  const fs::path draft = fmt::format("{}.{}-{}.tmp", destination.file.string(), getpid(), serial++);
  std::error_code error;
  try {
    write_stream(draft, path, write);
    flush_to_disk(draft, path);
    if (const fs::file_status old = fs::status(destination.file, error); fs::exists(old)) {
      fs::permissions(draft, old.permissions(), error);
    }
    fs::rename(draft, destination.file, error);
    if (error) fail_to_write(path, error.value());
  } catch (...) {
    fs::remove(draft, error);
    throw;
  }
}

void write_file(const fs::path& path, std::string_view text) {
  write_file(path, [text](std::ostream& out) { out << text; });
}

void require_writable(const fs::path& path) {
  if (path.empty()) fail_to_write(path, ENOENT);
  const Destination destination = destination_of(path);
  const fs::path folder = destination.file.has_parent_path() ? destination.file.parent_path() : ".";
  const fs::path& needed = destination.replaceable ? folder : destination.file;
  if (access(needed.c_str(), W_OK) != 0) fail_to_write(path, errno);
}

}  // namespace exact01
