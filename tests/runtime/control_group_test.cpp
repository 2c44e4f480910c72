#include "exact01/runtime/control_group.hpp"

#include <doctest/doctest.h>

#include <map>

#include "support/places.hpp"

namespace exact01::test {
namespace {

ControlGroupCaps caps_given(const std::map<std::string, std::string>& files) {
  const ScratchFolder root;
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories(std::filesystem::path(root.path(name)).parent_path());
    root.write(name, text);
  }
  return control_group_caps(root.path());
}

}  // namespace

TEST_CASE("the lowest cap of nested version 1 groups counts") {
  const ControlGroupCaps caps =
      caps_given({{"proc/self/cgroup", "5:memory:/job/step\n4:cpu,cpuacct:/job\n0::/\n"},
                  {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"},
                  {"sys/fs/cgroup/memory/job/memory.limit_in_bytes", "1000\n"},
                  {"sys/fs/cgroup/memory/job/step/memory.limit_in_bytes", "3000\n"},
                  {"sys/fs/cgroup/memory/other/memory.limit_in_bytes", "5\n"},
                  {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n"},
                  {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n"},
                  {"sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us", "250000\n"},
                  {"sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_period_us", "100000\n"}});
  CHECK(caps.memory_bytes.value_or(0) == 1000);
  CHECK(caps.cores.value_or(0) == 3);
}

TEST_CASE("a version 2 group is found wherever it is mounted") {
  const ControlGroupCaps caps =
      caps_given({{"proc/self/cgroup", "0::/pod/app\n"},
                  {"proc/self/mountinfo", "30 20 0:26 /pod /groups rw - cgroup2 none rw\n"},
                  {"groups/cpu.max", "50000 100000\n"},
                  {"groups/memory.max", "max\n"},
                  {"groups/app/cpu.max", "max 100000\n"},
                  {"groups/app/memory.max", "2000\n"}});
  CHECK(caps.memory_bytes.value_or(0) == 2000);
  CHECK(caps.cores.value_or(0) == 1);
  CHECK_FALSE(caps_given({}).cores.has_value());
}

}  // namespace exact01::test
