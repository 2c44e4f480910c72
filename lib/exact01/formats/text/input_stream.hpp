#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <span>
#include <string>

#include "exact01/runtime/budget.hpp"

namespace exact01 {

/// Reads a plain, gzip, xz or bzip2 file of any size without holding it; `-` is standard input.
/// The bytes are unpacked, and not decoded as text. Throws InputError, or Stopped if `budget` runs
/// out.
class InputStream {
 public:
  explicit InputStream(const std::filesystem::path& path, const Budget& budget = Budget());
  InputStream(InputStream&&) noexcept;
  InputStream& operator=(InputStream&&) noexcept;
  ~InputStream();

  /// Fills `into`, and returns a smaller count only at the end of the file. An archive's checksum
  /// has been confirmed only once the end is reached.
  std::size_t read(std::span<char> into);

  /// For messages.
  [[nodiscard]] const std::string& name() const;
  /// Of a regular file, for progress reports.
  [[nodiscard]] double fraction_read() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace exact01
