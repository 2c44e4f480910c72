#pragma once

#include <filesystem>

namespace exact01 {

/// A private scratch file that ends with this object, or with the process however that ends.
class NamelessFile {
 public:
  /// It takes its room in `folder`. Throws OutputError.
  explicit NamelessFile(const std::filesystem::path& folder);
  NamelessFile(const NamelessFile&) = delete;
  NamelessFile& operator=(const NamelessFile&) = delete;
  ~NamelessFile();

  [[nodiscard]] int descriptor() const { return descriptor_; }
  /// Under which this process can open it.
  [[nodiscard]] std::filesystem::path path() const;

 private:
  int descriptor_;
};

}  // namespace exact01
