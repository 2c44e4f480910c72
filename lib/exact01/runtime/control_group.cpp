#include "exact01/runtime/control_group.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

namespace exact01 {
namespace {

struct GroupMount {
  std::filesystem::path folder;
  std::filesystem::path top = "/";  ///< The group that the folder shows.
};

/// The usual place of a hierarchy, and every other. That of version 2 names no controllers.
std::vector<GroupMount> group_mounts(const std::filesystem::path& root,
                                     const std::string& controllers) {
  std::vector<GroupMount> mounts = {{root / "sys/fs/cgroup" / controllers}};
  std::ifstream table(root / "proc/self/mountinfo");
  for (std::string line; std::getline(table, line);) {
    const bool fits = controllers.empty()
                          ? line.find(" - cgroup2 ") != std::string::npos
                          : line.find(" - cgroup ") != std::string::npos &&
                                (line + ',').find(',' + controllers + ',') != std::string::npos;
    if (!fits) continue;
    std::string skipped;
    std::string top;
    std::string folder;
    std::istringstream(line) >> skipped >> skipped >> skipped >> top >> folder;
    mounts.push_back({root / std::filesystem::path(folder).relative_path(), top});
  }
  return mounts;
}

/// "No cap" is written as `max` or -1.
void obey_group(const std::filesystem::path& group, ControlGroupCaps& caps) {
  const auto lower = [](std::optional<std::size_t>& cap, long long value) {
    const auto offered = static_cast<std::size_t>(value);
    cap = std::min(cap.value_or(offered), offered);
  };
  for (const char* name : {"memory.max", "memory.limit_in_bytes"}) {
    long long bytes = 0;
    std::ifstream(group / name) >> bytes;
    if (bytes > 0) lower(caps.memory_bytes, bytes);
  }
  long long quota = 0;
  long long period = 0;
  std::ifstream(group / "cpu.max") >> quota >> period;
  std::ifstream(group / "cpu.cfs_quota_us") >> quota;
  std::ifstream(group / "cpu.cfs_period_us") >> period;
  if (quota > 0 && period > 0) lower(caps.cores, ((quota - 1) / period) + 1);
}

}  // namespace

ControlGroupCaps control_group_caps(const std::filesystem::path& root) {
  ControlGroupCaps caps;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string number, controllers, own; std::getline(groups, number, ':') &&
                                             std::getline(groups, controllers, ':') &&
                                             std::getline(groups, own);) {
    for (auto [folder, top] : group_mounts(root, controllers)) {
      obey_group(folder, caps);
      for (const auto& level : std::filesystem::path(own).lexically_relative(top)) {
        if (level == "..") break;
        obey_group(folder /= level, caps);
      }
    }
  }
  return caps;
}

}  // namespace exact01
