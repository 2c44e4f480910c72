#include "last_resort.hpp"

#include <gmp.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>

#include "exact01/runtime/outside_call.hpp"
#include "program.hpp"

namespace exact01::cli {
namespace {

std::atomic<bool> json_is_owed = false;
void (*tidy_up)() = nullptr;
std::terminate_handler usual_terminate = nullptr;
struct sigaction usual_abort{};
struct sigaction usual_segfault{};

void put(int descriptor, std::string_view text) {
  [[maybe_unused]] const ssize_t written = write(descriptor, text.data(), text.size());
}

[[noreturn]] void end_undecided(StopCause stop, std::string_view cause) {
  static std::atomic_flag ending;
  // Several threads may run out at once. The first speaks, and ends the others.
  while (ending.test_and_set()) pause();
  report_undecided(stop, cause);
  if (tidy_up != nullptr) tidy_up();
  _exit(static_cast<int>(Exit::undecided));
}

/// GMP allows its allocator neither to return null nor to throw.
void* granted(void* block) {
  if (block == nullptr) end_undecided(StopCause::memory_limit, "out of memory");
  return block;
}

// NOLINTBEGIN(*-no-malloc): GMP frees these blocks with `free`.
void* allocate_for_gmp(std::size_t size) {
  return granted(std::malloc(size));
}

void* reallocate_for_gmp(void* block, std::size_t /*old_size*/, std::size_t size) {
  return granted(std::realloc(block, size));
}
// NOLINTEND(*-no-malloc)

/// An allocation can also fail in a destructor, from which no exception gets out.
[[noreturn]] void on_terminate() {
  try {
    if (const std::exception_ptr error = std::current_exception()) std::rethrow_exception(error);
  } catch (const std::bad_alloc&) {
    end_undecided(StopCause::memory_limit, "out of memory");
  } catch (...) {
    usual_terminate();
  }
  std::abort();
}

extern "C" void on_crash(int signal) {
  if (const char* cause = OutsideCall::failure()) end_undecided(StopCause::beyond_method, cause);
  sigaction(signal, signal == SIGABRT ? &usual_abort : &usual_segfault, nullptr);
  std::raise(signal);
}

}  // namespace

void install_last_resort() {
  mp_set_memory_functions(allocate_for_gmp, reallocate_for_gmp, nullptr);
  usual_terminate = std::set_terminate(on_terminate);
  struct sigaction action{};
  action.sa_handler = on_crash;
  sigaction(SIGABRT, &action, &usual_abort);
  sigaction(SIGSEGV, &action, &usual_segfault);
}

void before_last_resort(void (*tidy)()) {
  tidy_up = tidy;
}

void owe_json(bool owed) {
  json_is_owed = owed;
}

void report_undecided(StopCause stop, std::string_view cause) {
  std::fflush(stdout);
  put(STDERR_FILENO, "undecided: ");
  put(STDERR_FILENO, cause);
  put(STDERR_FILENO, "\n");
  if (!json_is_owed.exchange(false)) return;
  // One object serves every command, so it has the fields of both `solve` and `verify`.
  constexpr std::array<std::string_view, 4> stops = {"time-limit", "memory-limit", "interrupted",
                                                     "beyond-method"};
  put(STDOUT_FILENO, R"({"status":"undecided","verdict":"undecided","reason":"limit","stop":")");
  put(STDOUT_FILENO, stops.at(static_cast<std::size_t>(stop)));
  for (const std::string_view key : {R"(","cause":")", R"(","detail":")"}) {
    put(STDOUT_FILENO, key);
    for (const char c : cause) {
      const bool plain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      put(STDOUT_FILENO, plain ? std::string_view(&c, 1) : "?");
    }
  }
  put(STDOUT_FILENO, "\"}\n");
}

}  // namespace exact01::cli
