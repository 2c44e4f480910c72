#include <doctest/doctest.h>
#include <unistd.h>

#include <csignal>
#include <fstream>

#include "support/long_run.hpp"
#include "support/mpirun.hpp"
#include "support/program.hpp"

namespace exact01::test {
namespace {

pid_t last_child_of(pid_t parent) {
  pid_t child = 0;
  for (const auto& entry : std::filesystem::directory_iterator("/proc")) {
    std::ifstream stat(entry.path() / "stat");
    pid_t process = 0;
    pid_t its_parent = 0;
    std::string skipped;
    if (stat >> process >> skipped >> skipped >> its_parent && its_parent == parent) {
      child = std::max(child, process);
    }
  }
  return child;
}

/// Kills one rank of `command` once it has made its checkpoint.
void lose_a_rank(const Words& command, const std::string& checkpoint) {
  Running running(command);
  REQUIRE(await_file(checkpoint));
  const pid_t rank = last_child_of(running.process());
  REQUIRE(rank > 0);
  kill(rank, SIGKILL);
  CHECK(running.wait().exit != 0);
}

}  // namespace

TEST_CASE("2 and 4 MPI ranks share the units and give the plain run's certificate") {
  const ScratchFolder folder;
  const std::string model = write_planted_model(folder, 7, 60);
  for (const char* method : {"fast", "lattice"}) {
    const Words solve = {"solve", model,       "--count", "--json",        "--method",
                         method,  "--threads", "1",       "--certificate", folder.path("proof")};
    REQUIRE(run_exact01(solve).exit == 0);
    const std::string plain = file_text(folder.path("proof"));
    for (const int ranks : {2, 4}) {
      CAPTURE(method);
      CAPTURE(ranks);
      std::filesystem::remove(folder.path("proof"));
      const Outcome distribution = run_program(under_mpirun(ranks, solve));
      REQUIRE_MESSAGE(distribution.exit == 0, distribution.err);
      CHECK(file_text(folder.path("proof")) == plain);
      if (method == std::string("fast")) {
        CHECK(distribution.json()["runs"][0]["statistics"]["units_on_other_ranks"] > 0);
      }
    }
  }
}

TEST_CASE("MPI ranks share the subtrees of a branching search, and resume after one is lost") {
  const ScratchFolder folder;
  const std::string model = write_branching_model(folder);
  const nlohmann::json plain = run_exact01({"solve", model, "--json"}).json();
  REQUIRE(plain["status"] == "optimal");
  Words solve = {"solve", model, "--json", "--threads", "1", "--certificate", folder.path("proof")};
  const auto solve_on = [&](int ranks) {
    std::filesystem::remove(folder.path("proof"));
    const Outcome outcome = run_program(under_mpirun(ranks, solve));
    REQUIRE_MESSAGE(outcome.exit == 0, outcome.err);
    CHECK(outcome.json()["status"] == "optimal");
    CHECK(outcome.json()["objective"] == plain["objective"]);
    CHECK(run_exact01({"verify", model, folder.path("proof")}).exit == 0);
    return outcome.json();
  };
  CHECK(solve_on(3)["runs"][0]["statistics"]["units_on_other_ranks"] > 0);

  solve.insert(solve.end(), {"--checkpoint", folder.path("state")});
  lose_a_rank(under_mpirun(2, solve), folder.path("state"));
  solve_on(2);
}

TEST_CASE("ranks that have nothing to do end with the leader") {
  const Outcome outcome = run_program(
      under_mpirun(2, {"solve", project_file("examples/models/knapsack.lp"), "--json"}));
  CHECK(outcome.exit == 0);
  CHECK(outcome.json()["objective"] == "47723");
}

TEST_CASE("a run that loses a rank resumes from its checkpoint") {
  const ScratchFolder folder;
  Words solve = {"solve", write_planted_model(folder, 7, 62), "--count", "--json", "--method",
                 "fast"};
  const nlohmann::json plain = run_exact01(solve).json();
  solve.insert(solve.end(), {"--threads", "1", "--checkpoint", folder.path("state")});

  lose_a_rank(under_mpirun(3, solve), folder.path("state"));

  const Outcome resumed = run_program(under_mpirun(2, solve));
  REQUIRE_MESSAGE(resumed.exit == 0, resumed.err);
  CHECK(resumed.json()["count"] == plain["count"]);
  CHECK(resumed.json()["solution"] == plain["solution"]);
}

TEST_CASE("the Slurm example's tasks write parts that merge") {
  const ScratchFolder folder;
  const std::string model = project_file("tests/data/wrong-answers/eq_gap.lp");
  for (const std::string task : {"1", "2"}) {
    const Words command = {"env",
                           "PATH=" + built_file("").string() + ":/usr/bin:/bin",
                           "SLURM_CPUS_PER_TASK=1",
                           "SLURM_ARRAY_TASK_COUNT=2",
                           "SLURM_ARRAY_TASK_ID=" + task,
                           "bash",
                           project_file("examples/cluster/shards.sbatch"),
                           model};
    CHECK(Running(command, "", folder.path()).wait().exit == 0);
  }
  CHECK(run_exact01(
            {"merge", model, folder.path("part-1.json"), folder.path("part-2.json"), "--json"})
            .json()["count"] == "336");
}

}  // namespace exact01::test
