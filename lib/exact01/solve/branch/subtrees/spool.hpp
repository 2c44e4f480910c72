#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace exact01::branch {

struct Extent {
  std::uint64_t offset = 0;
  std::size_t size = 0;
};

/// Bytes that are appended and read again. The latest are in memory, and the rest in a file if
/// there is one. Members throw OutputError.
class Spool {
 public:
  Spool() = default;
  Spool(const Spool&) = delete;
  Spool& operator=(const Spool&) = delete;
  ~Spool();

  /// Goes on in a file without a name, which ends with the process.
  void move_to_folder(const std::filesystem::path& folder);
  /// Goes on in this file, and locks it. Its first `size` bytes are kept, and
  /// count as appended. Returns false if another process has the lock.
  [[nodiscard]] bool continue_file(const std::filesystem::path& path, std::uint64_t size);
  [[nodiscard]] bool has_file() const { return descriptor_ >= 0; }

  void append(std::string_view bytes);
  [[nodiscard]] std::uint64_t size() const { return in_file_ + latest_.size(); }
  [[nodiscard]] std::string read(Extent extent) const;

  /// Once all that was appended is on the disk, replaces the first bytes of the file.
  void commit(std::string_view header);

 private:
  void flush();
  void write_at(std::uint64_t offset, std::string_view bytes) const;
  void require(bool succeeded) const;

  std::filesystem::path shown_;
  int descriptor_ = -1;
  std::uint64_t in_file_ = 0;
  std::string latest_;
};

}  // namespace exact01::branch
