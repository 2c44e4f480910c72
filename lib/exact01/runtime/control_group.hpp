#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace exact01 {

/// What a container or a batch scheduler allows this process.
struct ControlGroupCaps {
  std::optional<std::size_t> memory_bytes;
  std::optional<std::size_t> cores;  ///< The CPU quota, rounded up.
};

/// The lowest caps of this process's groups and those above them, in version 1 or 2. `root` is the
/// folder that holds proc/ and sys/.
ControlGroupCaps control_group_caps(const std::filesystem::path& root = "/");

}  // namespace exact01
