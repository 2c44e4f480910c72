#include <doctest/doctest.h>

#include <atomic>
#include <filesystem>
#include <ostream>
#include <vector>

#include "exact01/export/output_file.hpp"
#include "exact01/number/number.hpp"
#include "exact01/runtime/budget.hpp"
#include "exact01/runtime/digest.hpp"
#include "exact01/runtime/parallel.hpp"
#include "exact01/runtime/poller.hpp"
#include "support/places.hpp"

namespace exact01::test {
namespace {

std::optional<StopCause> cause_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const Stopped& stop) {
    return stop.cause();
  }
  return std::nullopt;
}

}  // namespace

TEST_CASE("a budget stops for each limit, and names it") {
  std::atomic<bool> interrupt = false;
  const Budget budget({.seconds = 1000, .interrupt = &interrupt});
  CHECK(!cause_of([&] { budget.poll(); }));
  CHECK(cause_of([&] { budget.slice(0).poll(); }) == StopCause::time_limit);
  CHECK(budget.slice(1e9).seconds_left() <= 1000);
  CHECK(cause_of([&] { budget.require_memory(1e30); }) == StopCause::memory_limit);
  CHECK(cause_of([] { Budget({.memory_bytes = 1024}).require_memory(0); }) ==
        StopCause::memory_limit);
  interrupt = true;
  CHECK(cause_of([&] { budget.with_threads(1).poll(); }) == StopCause::interrupted);
}

TEST_CASE("a poller looks at the budget only once enough work has come together") {
  const std::atomic<bool> interrupt = true;
  Poller poller(Budget({.interrupt = &interrupt}));
  const auto stops_within = [&](int steps) {
    return cause_of([&] {
      for (int k = 0; k < steps; ++k) poller.step();
    });
  };
  CHECK(!stops_within(10));
  CHECK(stops_within(10'000) == StopCause::interrupted);
  CHECK(cause_of([&] { poller.spend(1'000'000); }) == StopCause::interrupted);
  CHECK(!cause_of([&] { poller.watch(ratio(1, 3)); }));
  CHECK(cause_of([&] { poller.watch(power(2, -1'000'000)); }) == StopCause::interrupted);
  CHECK(cause_of([&] { poller.watch(Integer(1) << max_derived_bits); }) ==
        StopCause::beyond_method);
}

TEST_CASE("a poller saves up small requests for memory") {
  Poller poller(Budget({.memory_bytes = 1024}));
  CHECK(!cause_of([&] { poller.require_memory(1000.0); }));
  CHECK(cause_of([&] {
          for (int k = 0; k < 1000; ++k) poller.require_memory(1000.0);
        }) == StopCause::memory_limit);
}

TEST_CASE("a poller reports the stage that it has begun") {
  std::vector<Progress> reports;
  Poller poller(Budget({.progress = [&](const Progress& now) { reports.push_back(now); }}), "sort");
  poller.spend(1'000'000);
  CHECK(reports.empty());
  poller.begin("merging", 100'000);
  int steps = 0;
  for (; reports.empty() && steps < 100'000; ++steps) poller.step();
  REQUIRE(reports.size() == 1);
  CHECK(reports[0].activity == "sort: merging");
  CHECK(reports[0].fraction.value() == doctest::Approx(steps / 100'000.0));
}

TEST_CASE("an input error is located, and cannot steer a terminal") {
  CHECK(std::string(InputError("a.lp", {3, 7}, "bad \x1b[2J").what()) == "a.lp:3:7: bad \\x1b[2J");
}

TEST_CASE("a digest is SHA-256 of the framed fields") {
  // printf '3:abc2:12' | sha256sum
  CHECK(Digest().add("abc").add(12).hex() ==
        "e9d6c04fddbb841680a4d3a24edaa832d7e1193c024c8cf7296caaa772a458db");
}

TEST_CASE("parallel_for visits each index once and passes on a failure") {
  std::vector<std::atomic<int>> visits(1000);
  parallel_for(visits.size(), 4, [&](unsigned /*thread*/, std::size_t index) { ++visits[index]; });
  for (const std::atomic<int>& count : visits) CHECK(count == 1);
  const auto failing = [](unsigned /*thread*/, std::size_t index) {
    if (index == 7) throw UsageError("seven");
  };
  CHECK_THROWS_WITH(parallel_for(100, 4, failing), "seven");
}

TEST_CASE("a failed write leaves the old file and no litter") {
  const ScratchFolder folder;
  const std::string path = folder.write("out", "old");
  const auto failing = [](std::ostream& out) {
    out << "half";
    throw UsageError("no more");
  };
  CHECK_THROWS_AS(write_file(path, failing), UsageError);
  CHECK(file_text(path) == "old");
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
  CHECK_THROWS_AS(write_file(folder.path("missing/out"), "new"), OutputError);
  CHECK_THROWS_AS(require_writable(folder.path("missing/out")), OutputError);
  CHECK_THROWS_AS(require_writable(folder.path()), OutputError);
}

TEST_CASE("a write goes through a link") {
  const ScratchFolder folder;
  std::filesystem::create_symlink(folder.write("out", "old"), folder.path("link"));
  write_file(folder.path("link"), "new");
  CHECK(std::filesystem::is_symlink(folder.path("link")));
  CHECK(file_text(folder.path("out")) == "new");
}

}  // namespace exact01::test
