#include <doctest/doctest.h>

#include <csignal>

#include "exact01/solve/branch/spread.hpp"
#include "support/long_run.hpp"
#include "support/program.hpp"

namespace exact01::test {
namespace {

struct PlainTree {
  ScratchFolder folder;
  std::string model = write_branching_model(folder);
  Outcome outcome = run_exact01({"solve", model, "--json", "--threads", "1"});

  void check_same(const Outcome& other, const std::string& certificate) const {
    REQUIRE_MESSAGE(other.exit == 0, other.err);
    CHECK(other.json()["status"] == "optimal");
    CHECK(other.json()["objective"] == outcome.json()["objective"]);
    CHECK(other.json()["runs"][0]["statistics"]["subtrees"] > 0);
    CHECK(run_exact01({"verify", model, certificate}).exit == 0);
  }
};

const PlainTree& plain_tree() {
  static const PlainTree plain;
  return plain;
}

}  // namespace

TEST_CASE("a tree that is stopped and killed resumes to the plain optimum") {
  const PlainTree& plain = plain_tree();
  const ScratchFolder folder;
  Words command = {"solve", plain.model, "--json", "--checkpoint", folder.path("state")};
  for (const int signal : {SIGKILL, SIGINT, SIGKILL, SIGTERM}) {
    Running running(exact01_command(command));
    REQUIRE(await_file(folder.path("state")));
    std::this_thread::sleep_for(std::chrono::duration<double>(plain.outcome.seconds / 10));
    running.signal(signal);
    const Outcome stopped = running.wait();
    // It may also have finished, or been hit before it could set up its handlers.
    CHECK_MESSAGE((stopped.exit == 3 || stopped.exit == 0 || stopped.exit == 128 + signal),
                  stopped.err);
  }
  command.insert(command.end(), {"--verify", "--certificate", folder.path("proof.gz")});
  const Outcome resumed = run_exact01(command);
  plain.check_same(resumed, folder.path("proof.gz"));
  CHECK(resumed.json()["verified"] == true);
  CHECK(file_text(folder.path("proof.gz")).starts_with("\x1f\x8b"));
}

TEST_CASE("a signal that leaves no time to verify a long proof costs neither range nor proof") {
  const ScratchFolder folder;
  const std::string model =
      folder.write("hard.lp", model_text(minimax_model(1, 8, 60), ModelFormat::lp));
  Running running(exact01_command({"solve", model, "--json", "--verify", "--checkpoint",
                                   folder.path("state"), "--certificate", folder.path("proof")}));
  REQUIRE(await_file(folder.path("state"), 4 * Spooling().longest_short_proof));
  running.signal(SIGINT);
  const Outcome stopped = running.wait();
  CHECK(stopped.exit == 3);
  CHECK(stopped.json()["verified"] == false);
  CHECK(stopped.json().contains("bound"));
  CHECK(stopped.json().contains("objective"));
  CHECK(run_exact01({"verify", model, folder.path("proof")}).exit == 0);
}

TEST_CASE("a checkpoint serves a proof that must be elementary") {
  const ScratchFolder folder;
  const std::string model = folder.write(
      "gap.lp", "min\n obj:\nst\n c: 3 a + 5 b + 7 c + 11 d = 9\nbinary\n a b c d\nend\n");
  for (int run = 0; run < 2; ++run) {
    const Outcome outcome = run_exact01({"solve", model, "--json", "--vipr", folder.path("proof"),
                                         "--checkpoint", folder.path("state")});
    REQUIRE_MESSAGE(outcome.exit == 0, outcome.err);
    CHECK(outcome.json()["status"] == "infeasible");
  }
}

TEST_CASE("with a checkpoint, a point for VIPR is still looked for without branching") {
  const ScratchFolder folder;
  const Outcome outcome =
      run_exact01({"solve", write_planted_model(folder, 3, 24), "--json", "--vipr",
                   folder.path("proof"), "--checkpoint", folder.path("state")});
  REQUIRE_MESSAGE(outcome.exit == 0, outcome.err);
  CHECK(outcome.json()["status"] == "feasible");
  CHECK(outcome.json()["methods"][0] != "branch");
}

TEST_CASE("the shards of a tree merge to the plain optimum") {
  const PlainTree& plain = plain_tree();
  const ScratchFolder folder;
  for (const std::string shard : {"1", "2"}) {
    const Outcome part = run_exact01({"solve", plain.model, "--shard", shard + "/2", "--threads",
                                      shard, "--certificate", folder.path(shard), "--checkpoint",
                                      folder.path("state" + shard)});
    REQUIRE_MESSAGE(part.exit == 0, part.err);
  }
  const Outcome gap = run_exact01({"merge", plain.model, folder.path("1")});
  CHECK(gap.exit == 2);
  CHECK(contains(gap.err, "shard 2/2 is missing"));
  const Outcome merged = run_exact01({"merge", plain.model, folder.path("2"), folder.path("1"),
                                      "--json", "--certificate", folder.path("proof")});
  plain.check_same(merged, folder.path("proof"));
}

TEST_CASE("a tree whose checkpoint meets a full disk gives a clear error, and resumes") {
  const PlainTree& plain = plain_tree();
  const ScratchFolder folder;
  const Words solve = {
      "solve",         plain.model,         "--json", "--checkpoint", folder.path("state"),
      "--certificate", folder.path("proof")};
  Words cramped = {"prlimit", "--fsize=1500000"};
  for (const std::string& word : exact01_command(solve)) cramped.push_back(word);
  const Outcome full = run_program(cramped);
  CHECK(full.exit == 2);
  CHECK(contains(full.err, folder.path("state") + ": cannot write"));
  plain.check_same(run_exact01(solve), folder.path("proof"));
}

}  // namespace exact01::test
