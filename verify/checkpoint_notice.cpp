#include "checkpoint_notice.hpp"

#include <fmt/core.h>

#include <system_error>
#include <utility>

namespace exact01::cli {

CheckpointNotice::CheckpointNotice(std::filesystem::path file)
    : file_(std::move(file)), before_(last_written()) {}

std::optional<std::filesystem::file_time_type> CheckpointNotice::last_written() const {
  std::error_code error;
  const std::filesystem::file_time_type time = std::filesystem::last_write_time(file_, error);
  return error ? std::nullopt : std::optional(time);
}

std::string CheckpointNotice::text() const {
  const std::optional<std::filesystem::file_time_type> now = last_written();
  if (now && now != before_) {
    return fmt::format("the checkpoint was saved in {}; to resume, run the same command again",
                       file_.string());
  }
  return fmt::format("there was nothing new to save, so {} was {}", file_.string(),
                     now ? "left as it was" : "not written");
}

}  // namespace exact01::cli
