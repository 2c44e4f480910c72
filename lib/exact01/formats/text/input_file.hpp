#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "exact01/runtime/budget.hpp"

namespace exact01::formats {

/// A file's bytes as they are; `-` is standard input. It is a descriptor, not a stream, so that an
/// interrupt or the time limit ends a read from a silent pipe. Throws InputError or Stopped.
class InputFile {
 public:
  InputFile(const std::filesystem::path& path, Budget budget);
  ~InputFile();
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  [[nodiscard]] const std::string& name() const { return name_; }
  /// The bytes read so far.
  [[nodiscard]] std::size_t taken() const { return taken_; }
  /// For a pipe, as far as it is known.
  [[nodiscard]] std::size_t size() const { return size_ > taken_ ? size_ : taken_; }

  /// Returns the number of bytes read, which is 0 only at the end.
  std::size_t read(std::span<char> into);
  /// The next `count` bytes, or all that are left. They are still to be read.
  std::string_view peek(std::size_t count);

 private:
  std::size_t read_descriptor(std::span<char> into);
  [[noreturn]] void fail() const;

  Budget budget_;
  std::string name_;
  int descriptor_;
  std::size_t size_ = 0;
  std::size_t taken_ = 0;
  std::string peeked_;
};

}  // namespace exact01::formats
