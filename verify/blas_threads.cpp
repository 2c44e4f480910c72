// Clp loads the system's BLAS. OpenBLAS starts a thread for each core as it is loaded, and each
// maps a large buffer; under `ulimit -v` they try for ever, and the process never exits. We have no
// use for those threads, so the libraries are shown one core while they start. The environment
// cannot do this, since the C library discards what is set there so early.

#include <sched.h>

namespace exact01::cli {
namespace {

cpu_set_t granted_cores;
bool cores_are_hidden = false;

void hide_cores(int /*argc*/, char** /*argv*/, char** /*environment*/) {
  const int current = sched_getcpu();
  if (current < 0 || sched_getaffinity(0, sizeof granted_cores, &granted_cores) != 0) return;
  cpu_set_t one{};
  CPU_SET(static_cast<unsigned>(current), &one);
  cores_are_hidden = sched_setaffinity(0, sizeof one, &one) == 0;
}

// This section runs before the constructors of all libraries, and a program's own run after them.
[[gnu::used, gnu::section(".preinit_array")]] constexpr auto before_libraries = &hide_cores;

[[gnu::constructor(101)]] void show_cores() {
  if (cores_are_hidden) sched_setaffinity(0, sizeof granted_cores, &granted_cores);
}

}  // namespace
}  // namespace exact01::cli
