#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace exact01::cli {

/// Tells what a run that was stopped has left in its checkpoint. It goes by the file itself, since
/// a search saves one only once it has begun. Make it before the run.
class CheckpointNotice {
 public:
  explicit CheckpointNotice(std::filesystem::path file);

  [[nodiscard]] std::string text() const;

 private:
  [[nodiscard]] std::optional<std::filesystem::file_time_type> last_written() const;

  std::filesystem::path file_;
  std::optional<std::filesystem::file_time_type> before_;
};

}  // namespace exact01::cli
