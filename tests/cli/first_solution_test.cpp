// beams.lp has solutions, which the first few beams miss. none.lp has none, as `--method fast`
// confirms. Never regenerate the files stored with them: all but beams.checkpoint.json are from a
// release whose beams were not units.

#include <doctest/doctest.h>

#include <csignal>

#include "support/long_run.hpp"
#include "support/program.hpp"

namespace exact01::test {
namespace {

std::string stored_search_file(const std::string& name) {
  return project_file("tests/data/stored/" + name);
}

Words first_solution_command(const std::string& model, const Words& options) {
  Words command = {"solve", stored_search_file(model), "--json"};
  command.insert(command.end(), options.begin(), options.end());
  return command;
}

nlohmann::json solved_json(const std::string& model, const Words& options) {
  const Outcome outcome = run_exact01(first_solution_command(model, options));
  REQUIRE_MESSAGE(outcome.exit == 0, outcome.err);
  return outcome.json();
}

nlohmann::json search_in(const std::string& file) {
  return nlohmann::json::parse(file_text(file))["search"];
}

std::string copy_of_stored(const ScratchFolder& folder, const std::string& name) {
  return folder.write(name, file_text(stored_search_file(name)));
}

}  // namespace

TEST_CASE("a look for a first solution that is stopped and killed resumes to the plain result") {
  const ScratchFolder folder;
  const Outcome whole = run_exact01(first_solution_command(
      "beams.lp", {"--threads", "1", "--certificate", folder.path("plain")}));
  REQUIRE(whole.exit == 0);
  const Words command = first_solution_command(
      "beams.lp", {"--certificate", folder.path("resumed"), "--checkpoint", folder.path("state")});
  Dice dice(1);
  for (const int signal : {SIGKILL, SIGINT, SIGKILL, SIGTERM}) {
    Running running(exact01_command(command));
    REQUIRE(await_file(folder.path("state")));
    const double moment = whole.seconds * static_cast<double>(dice.between(5, 40)) / 100;
    std::this_thread::sleep_for(std::chrono::duration<double>(moment));
    running.signal(signal);
    running.wait();
  }
  CHECK(run_exact01(command).exit == 0);
  CHECK(search_in(folder.path("state"))["beams"] == true);
  CHECK(file_text(folder.path("resumed")) == file_text(folder.path("plain")));
  CHECK(run_exact01({"verify", stored_search_file("beams.lp"), folder.path("resumed")}).exit == 0);
}

TEST_CASE("a stored checkpoint of beams resumes without running any of them twice") {
  const ScratchFolder folder;
  const std::string state = copy_of_stored(folder, "beams.checkpoint.json");
  const std::string before = file_text(state);
  for (const Words& other : {Words{"--count"}, Words{"--shard", "1/2"}}) {
    Words options = {"--checkpoint", state, "--certificate", folder.path("unused")};
    options.insert(options.end(), other.begin(), other.end());
    CHECK(run_exact01(first_solution_command("beams.lp", options)).exit == 2);
    CHECK(file_text(state) == before);
  }
  const nlohmann::json plain = solved_json("beams.lp", {"--method", "lattice", "--threads", "1"});
  // A beam that ran again would be counted again.
  const nlohmann::json resumed = solved_json("beams.lp", {"--checkpoint", state, "--threads", "1"});
  CHECK(resumed["solution"] == plain["solution"]);
  CHECK(resumed["runs"][0]["statistics"]["beams"] == plain["runs"][0]["statistics"]["beams"]);
}

TEST_CASE("released checkpoints of a search for any solution resume") {
  const ScratchFolder folder;
  const std::string solved = copy_of_stored(folder, "beams.solved.json");
  const nlohmann::json point = search_in(solved)["findings"]["best"];
  CHECK(solved_json("beams.lp", {"--checkpoint", solved})["status"] == "feasible");
  CHECK(search_in(solved)["findings"]["best"] == point);

  for (const std::string name : {"none.probed.json", "none.unprobed.json"}) {
    CAPTURE(name);
    const std::string state = copy_of_stored(folder, name);
    const nlohmann::json before = search_in(state);
    const nlohmann::json resumed = solved_json("none.lp", {"--checkpoint", state});
    CHECK(resumed["status"] == "infeasible");
    CHECK(resumed["runs"][0]["statistics"].contains("beams") != before["probed"].get<bool>());
    CHECK(search_in(state)["plan"] == before["plan"]);
  }
}

TEST_CASE("released parts of a search for any solution merge with new ones") {
  const ScratchFolder folder;
  const auto merged_status = [&](const std::string& model, const std::string& released) {
    const Outcome merged =
        run_exact01({"merge", stored_search_file(model), stored_search_file(released),
                     folder.path("part"), "--json", "--certificate", folder.path("proof")});
    REQUIRE_MESSAGE(merged.exit == 0, merged.err);
    return merged.json()["status"];
  };
  solved_json("none.lp", {"--shard", "2/2", "--certificate", folder.path("part"), "--checkpoint",
                          copy_of_stored(folder, "none.shard2.json")});
  CHECK(merged_status("none.lp", "none.part1.json") == "infeasible");
  solved_json("beams.lp", {"--shard", "1/2", "--certificate", folder.path("part")});
  CHECK(merged_status("beams.lp", "beams.part2.json") == "feasible");
  CHECK(run_exact01({"verify", stored_search_file("beams.lp"), folder.path("proof")}).exit == 0);
}

}  // namespace exact01::test
