#include "exact01/export/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <ostream>
#include <system_error>

#include "exact01/export/compression.hpp"
#include "exact01/runtime/errors.hpp"

namespace exact01 {

void fail_to_write(const std::filesystem::path& path, int error) {
  throw OutputError(printable(fmt::format("{}: cannot write: {}", path.string(),
                                          std::generic_category().message(error ? error : EIO))));
}

namespace {

namespace fs = std::filesystem;

/// Renaming over a link would replace the link, and renaming over a device would be worse.
struct Destination {
  fs::path file;
  bool replaceable = true;
  int descriptor = -1;  ///< Opening its file anew would lose its position, and what it holds.
};

/// The number in a name such as /dev/fd/3, or else -1.
int descriptor_named(const fs::path& file) {
  std::error_code error;
  int number = -1;
  if (fs::equivalent(file.parent_path(), "/proc/self/fd", error)) {
    const std::string name = file.filename().string();
    const char* end = name.data() + name.size();
    if (std::from_chars(name.data(), end, number).ptr != end) return -1;
  }
  return number;
}

Destination destination_of(const fs::path& path) {
  constexpr int most_links = 40;
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (fs::is_directory(status)) fail_to_write(path, EISDIR);
  fs::path file = path;
  for (int links = 0; descriptor_named(file) < 0 && fs::is_symlink(file, error); ++links) {
    if (links == most_links) fail_to_write(path, ELOOP);
    file = file.parent_path() / fs::read_symlink(file, error);
  }
  if (const int named = descriptor_named(file); named >= 0) return {path, false, named};
  if (!fs::exists(status)) return {file};
  if (!fs::is_regular_file(status) || !fs::exists(file, error)) return {path, false};
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    if (fs::equivalent(file, fmt::format("/proc/self/fd/{}", stream), error)) {
      return {path, false, stream};
    }
  }
  return {file};
}

fs::path folder_of(const fs::path& file) {
  return file.has_parent_path() ? file.parent_path() : ".";
}

/// Owns a descriptor, and is the buffer of a stream that writes to it.
class OpenFile : public std::streambuf {
 public:
  OpenFile(int descriptor, const fs::path& shown) : descriptor_(descriptor), shown_(shown) {
    if (descriptor < 0) fail_to_write(shown, errno);
    setp(buffer_.data(), buffer_.data() + buffer_.size());
  }
  ~OpenFile() override { close(descriptor_); }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;

  void fill(const std::function<void(std::ostream&)>& write) {
    std::ostream out(this);
    write_as_named(shown_, out, write);
    if (!out.flush()) fail_to_write(shown_, error_);
  }

  /// If the group cannot be kept, its rights must not pass to another.
  void take_rights_of(const struct stat& old) const {
    const bool same_group = fchown(descriptor_, old.st_uid, old.st_gid) == 0 ||
                            fchown(descriptor_, static_cast<uid_t>(-1), old.st_gid) == 0;
    fchmod(descriptor_, old.st_mode & (same_group ? ACCESSPERMS : S_IRWXU | S_IRWXO));
  }

  void flush_to_disk() const {
    if (fsync(descriptor_) != 0 && errno != EINVAL) fail_to_write(shown_, errno);
  }

 protected:
  int sync() override {
    for (const char* next = pbase(); next != pptr() && error_ == 0;) {
      const ssize_t written = ::write(descriptor_, next, static_cast<std::size_t>(pptr() - next));
      if (written > 0) {
        next += written;
      } else if (written == 0 || errno != EINTR) {
        error_ = written == 0 ? EIO : errno;
      }
    }
    setp(pbase(), epptr());
    return error_ == 0 ? 0 : -1;
  }

  int_type overflow(int_type character) override {
    if (sync() != 0) return traits_type::eof();
    if (character == traits_type::eof()) return 0;
    return sputc(traits_type::to_char_type(character));
  }

 private:
  int descriptor_;
  const fs::path& shown_;
  int error_ = 0;
  std::array<char, 16384> buffer_{};
};

/// Makes a rename last through a power cut. The new file is in place already, so a folder that
/// cannot be read or synced is no failure to write.
void sync_folder(const fs::path& folder) {
  const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  fsync(descriptor);
  close(descriptor);
}

void replace_file(const fs::path& file, const fs::path& shown,
                  const std::function<void(std::ostream&)>& write) {
  static std::atomic<unsigned> serial = 0;
  struct stat old{};
  const bool existed = stat(file.c_str(), &old) == 0;
  fs::path draft;
  int descriptor = -1;
  for (errno = EEXIST; descriptor < 0 && errno == EEXIST;) {
    draft = fmt::format("{}.{}-{}.tmp", file.string(), getpid(), serial++);
    descriptor = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                      existed ? S_IRUSR | S_IWUSR : DEFFILEMODE);
  }
  OpenFile out(descriptor, shown);
  try {
    out.fill(write);
    if (existed) out.take_rights_of(old);
    out.flush_to_disk();
    if (std::rename(draft.c_str(), file.c_str()) != 0) fail_to_write(shown, errno);
  } catch (...) {
    unlink(draft.c_str());
    throw;
  }
  sync_folder(folder_of(file));
}

}  // namespace

void write_file(const fs::path& path, const std::function<void(std::ostream&)>& write) {
  const Destination destination = destination_of(path);
  if (destination.replaceable) return replace_file(destination.file, path, write);
  // What the program has printed so far comes first.
  std::fflush(stdout);
  OpenFile(destination.descriptor >= 0 ? fcntl(destination.descriptor, F_DUPFD_CLOEXEC, 0)
                                       : open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC),
           path)
      .fill(write);
}

void write_file(const fs::path& path, std::string_view text) {
  write_file(path, [text](std::ostream& out) { out << text; });
}

std::optional<fs::path> replaced_file(const fs::path& path) {
  const Destination destination = destination_of(path);
  return destination.replaceable ? std::optional(destination.file) : std::nullopt;
}

void require_writable(const fs::path& path) {
  if (path.empty()) fail_to_write(path, ENOENT);
  const Destination destination = destination_of(path);
  if (destination.descriptor >= 0) {
    const int flags = fcntl(destination.descriptor, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) fail_to_write(path, EBADF);
    return;
  }
  const fs::path needed = destination.replaceable ? folder_of(destination.file) : destination.file;
  if (access(needed.c_str(), W_OK) != 0) fail_to_write(path, errno);
}

}  // namespace exact01
