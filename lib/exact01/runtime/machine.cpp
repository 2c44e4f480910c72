#include "exact01/runtime/machine.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "exact01/runtime/control_group.hpp"

namespace exact01 {
namespace {

std::size_t page_bytes() {
  return static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace

MemoryUse memory_use() {
  MemoryUse pages;
  std::ifstream("/proc/self/statm") >> pages.mapped >> pages.resident;
  return {.resident = pages.resident * page_bytes(), .mapped = pages.mapped * page_bytes()};
}

std::size_t granted_memory() {
  const std::size_t physical = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * page_bytes();
  return std::min(physical, control_group_caps().memory_bytes.value_or(physical));
}

std::optional<std::size_t> address_space_cap() {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return std::nullopt;
  return limit.rlim_cur;
}

unsigned available_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  static const std::optional<std::size_t> quota = control_group_caps().cores;
  const auto allowed = static_cast<std::size_t>(std::max(1, CPU_COUNT(&cores)));
  return static_cast<unsigned>(std::min(allowed, quota.value_or(allowed)));
}

}  // namespace exact01
