#include "exact01/formats/text/input_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

namespace exact01::formats {

InputFile::InputFile(const std::filesystem::path& path, Budget budget)
    : budget_(std::move(budget)),
      name_(path == "-" ? "standard input" : path.string()),
      descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) fail();
  struct stat status{};
  if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
    size_ = static_cast<std::size_t>(status.st_size);
  }
}

InputFile::~InputFile() {
  close(descriptor_);
}

std::size_t InputFile::read(std::span<char> into) {
  if (peeked_.empty()) return read_descriptor(into);
  const std::size_t count = peeked_.copy(into.data(), into.size());
  peeked_.erase(0, count);
  return count;
}

std::string_view InputFile::peek(std::size_t count) {
  for (char byte = 0; peeked_.size() < count && read_descriptor({&byte, 1}) > 0;) peeked_ += byte;
  return peeked_;
}

std::size_t InputFile::read_descriptor(std::span<char> into) {
  constexpr int milliseconds = 100;
  for (pollfd request{descriptor_, POLLIN, 0};; budget_.poll()) {
    if (::poll(&request, 1, milliseconds) <= 0) continue;
    const ssize_t count = ::read(descriptor_, into.data(), into.size());
    if (count < 0 && errno != EINTR) fail();
    if (count < 0) continue;
    if (count > 0 && taken_ > peeked_.size()) budget_.poll();
    taken_ += static_cast<std::size_t>(count);
    return static_cast<std::size_t>(count);
  }
}

void InputFile::fail() const {
  throw InputError(name_, "cannot read: " + std::generic_category().message(errno));
}

}  // namespace exact01::formats
