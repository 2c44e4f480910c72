// Files of format version 1 must open in every later release. Never regenerate them: if a test here
// fails, keep the old plan or add a migration. The counts are solvediophant's.

#include <doctest/doctest.h>

#include <map>

#include "support/program.hpp"

namespace exact01::test {
namespace {

const std::map<std::string, std::string> stored_counts = {{"fast", "2"}, {"lattice", "3"}};

std::string stored_file(const std::string& name) {
  return project_file("tests/data/stored/" + name);
}

}  // namespace

TEST_CASE("stored unfinished checkpoints resume") {
  for (const auto& [method, count] : stored_counts) {
    const ScratchFolder folder;
    const std::string state =
        folder.write("state", file_text(stored_file(method + ".checkpoint.json")));
    const Outcome resumed = run_exact01(
        {"solve", stored_file(method + ".lp"), "--count", "--json", "--checkpoint", state});
    REQUIRE_MESSAGE(resumed.exit == 0, resumed.err);
    CHECK(resumed.json()["count"] == count);
    CHECK(resumed.json()["methods"][0] == method);
  }
}

TEST_CASE("stored shard files merge into a certificate") {
  for (const auto& [method, count] : stored_counts) {
    const ScratchFolder folder;
    const Outcome merged = run_exact01(
        {"merge", stored_file(method + ".lp"), stored_file(method + ".part1.json"),
         stored_file(method + ".part2.json"), "--json", "--certificate", folder.path("proof")});
    REQUIRE_MESSAGE(merged.exit == 0, merged.err);
    CHECK(merged.json()["count"] == count);
    CHECK(run_exact01({"verify", stored_file(method + ".lp"), folder.path("proof")}).exit == 0);
  }
}

// The optimum is from trying all 1024 points.
TEST_CASE("the stored checkpoint and parts of a branching search give a certificate") {
  const ScratchFolder folder;
  const std::string model = stored_file("branch.lp");
  const std::string state = folder.write("state", file_text(stored_file("branch.checkpoint")));
  for (Words command :
       {Words{"solve", model, "--checkpoint", state},
        Words{"merge", model, stored_file("branch.part1"), stored_file("branch.part2")}}) {
    const std::string proof = folder.path(command.front());
    command.insert(command.end(), {"--json", "--certificate", proof});
    const Outcome outcome = run_exact01(command);
    REQUIRE_MESSAGE(outcome.exit == 0, outcome.err);
    CHECK(outcome.json()["objective"] == "29/2");
    CHECK(run_exact01({"verify", model, proof}).exit == 0);
  }
}

TEST_CASE("a stored receipt joins with a new one") {
  for (const auto& [method, count] : stored_counts) {
    const ScratchFolder folder;
    const std::string model = stored_file(method + ".lp");
    run_exact01({"verify", model, stored_file(method + ".json"), "--shard", "2/2", "--receipt",
                 folder.path("second")});
    const Outcome joined = run_exact01(
        {"merge", model, stored_file(method + ".receipt1.json"), folder.path("second")});
    CHECK_MESSAGE(joined.exit == 0, joined.err);
    CHECK(contains(joined.out, "the number of feasible points is " + count));
  }
}

}  // namespace exact01::test
