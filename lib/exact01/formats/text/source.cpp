#include "exact01/formats/text/source.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "exact01/formats/text/decoding.hpp"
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

/// A descriptor, not a stream, so that an interrupt or the time limit ends a read from a silent
/// pipe.
class InputFile {
 public:
  explicit InputFile(const std::filesystem::path& path)
      : name_(path == "-" ? "standard input" : path.string()),
        descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) fail();
  }
  ~InputFile() { close(descriptor_); }
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  [[nodiscard]] const std::string& name() const { return name_; }

  [[nodiscard]] std::string read_all(const Budget& budget) const {
    std::string bytes;
    struct stat status{};
    if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
      reserve_source_bytes(bytes, static_cast<std::size_t>(status.st_size), name_, budget);
    }
    std::string block(std::size_t{1} << 16, '\0');
    for (;;) {
      wait_for_input(budget);
      const ssize_t count = read(descriptor_, block.data(), block.size());
      if (count == 0) return bytes;
      if (count < 0 && errno != EINTR) fail();
      if (count < 0 || !bytes.empty()) budget.poll();
      if (count < 0) continue;
      formats::append_bytes(bytes, {block.data(), static_cast<std::size_t>(count)}, name_, budget);
    }
  }

 private:
  void wait_for_input(const Budget& budget) const {
    constexpr int milliseconds = 100;
    pollfd request{descriptor_, POLLIN, 0};
    while (::poll(&request, 1, milliseconds) <= 0) budget.poll();
  }

  [[noreturn]] void fail() const {
    throw InputError(name_, "cannot read: " + std::generic_category().message(errno));
  }

  std::string name_;
  int descriptor_;
};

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
  const InputFile file(path);
  return decode_source(file.name(), file.read_all(budget), budget);
}

Source decode_source(std::string name, std::string bytes, const Budget& budget) {
  Source source{std::move(name), std::move(bytes)};
  formats::unpack(source, budget);
  formats::make_plain_text(source, budget);
  return source;
}

}  // namespace exact01
