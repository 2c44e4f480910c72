#include <doctest/doctest.h>

#include <filesystem>
#include <string>

#include "support/program.hpp"

namespace exact01::test {
namespace {

std::string every_rule(const std::string& extension) {
  return project_file("tests/data/certificates/every_rule." + extension);
}

}  // namespace

TEST_CASE("verify says what was proved, and that it took a search") {
  const Outcome outcome = run_exact01({"verify", every_rule("lp"), every_rule("json")});
  CHECK(outcome.exit == 0);
  CHECK(outcome.out ==
        "accepted: the optimum is 8\n"
        "Checked 9 steps, of which 2 cost a search, replayed with the checker's own code.\n");
  CHECK(run_exact01({"verify", every_rule("lp"), "-", "--quiet"}, file_text(every_rule("json")))
            .out == "accepted: the optimum is 8\n");
  const nlohmann::json expected = {{"verdict", "accepted"},
                                   {"reason", "none"},
                                   {"detail", "the optimum is 8"},
                                   {"steps", 9},
                                   {"replays", 2}};
  CHECK(run_exact01({"verify", every_rule("lp"), every_rule("json"), "--json"}).json() == expected);
}

TEST_CASE("verify tells a false certificate from a malformed one") {
  nlohmann::json forged = nlohmann::json::parse(file_text(every_rule("json")));
  forged["objective"] = "7";
  const Outcome false_one = run_exact01({"verify", every_rule("lp"), "-"}, forged.dump());
  CHECK(false_one.exit == 1);
  CHECK(false_one.out == "rejected (objective): the solution's objective is 8, not 7\n");

  forged["objective"] = 8;
  const ScratchFolder folder;
  const Outcome malformed =
      run_exact01({"verify", every_rule("lp"), folder.write("c.json", forged.dump(1)), "--json"});
  CHECK(malformed.exit == 2);
  CHECK(malformed.out.empty());
  CHECK(contains(malformed.err, "c.json:5:15: expected an exact number"));

  const Outcome foreign = run_exact01(
      {"verify", project_file("tests/data/answers/model.lp"), every_rule("json"), "--json"});
  CHECK(foreign.exit == 1);
  CHECK(foreign.json()["reason"] == "model");
}

TEST_CASE("verify reports a limit as JSON too") {
  const Outcome outcome =
      run_exact01({"verify", every_rule("lp"), every_rule("json"), "--json", "--time-limit", "0"});
  CHECK(outcome.exit == 3);
  CHECK(outcome.json()["verdict"] == "undecided");
  CHECK(outcome.json()["reason"] == "limit");
  CHECK(outcome.json()["detail"] == "the time limit was reached");
}

TEST_CASE("a shard of a verification says that it is only a shard") {
  const Outcome outcome =
      run_exact01({"verify", every_rule("lp"), every_rule("json"), "--shard", "2/3"});
  CHECK(outcome.exit == 0);
  CHECK(contains(outcome.out, "shard 2/3 passes; only once all 3 pass is it proved that"));
  CHECK(run_exact01({"verify", every_rule("lp"), every_rule("json"), "--shard", "4/3"}).exit == 2);
}

TEST_CASE("the receipts of all shards confirm a count") {
  const ScratchFolder folder;
  const std::string model = project_file("tests/data/answers/model.lp");
  const std::string certificate = folder.path("c.json");
  REQUIRE(run_exact01({"solve", model, "--count", "--certificate", certificate}).exit == 0);
  int total = 0;
  for (const std::string index : {"1", "2"}) {
    const Outcome shard = run_exact01({"verify", model, certificate, "--json", "--shard",
                                       index + "/2", "--receipt", folder.path(index)});
    CHECK(shard.exit == 3);
    CHECK(shard.json()["reason"] == "share");
    total += std::stoi(shard.json()["share_count"].get<std::string>());
  }
  CHECK(total == 3);
  CHECK(run_exact01({"merge", model, folder.path("1"), folder.path("2")}).exit == 0);
  CHECK(run_exact01({"merge", model, folder.path("1")}).exit == 2);

  CHECK(run_exact01({"verify", model, certificate, "--receipt", certificate}).exit == 2);
  CHECK(
      run_exact01({"verify", every_rule("lp"), certificate, "--receipt", folder.path("3")}).exit ==
      1);
  CHECK_FALSE(std::filesystem::exists(folder.path("3")));
}

TEST_CASE("verify recognises VIPR by content") {
  const ScratchFolder folder;
  const std::string model =
      folder.write("m.lp", "Min\n 2 a + 3 b\nst\n a + b >= 1\nBinary\n a b\nEnd\n");
  const std::string proof = file_text(project_file("tests/data/answers/example.vipr"));
  const Outcome outcome = run_exact01({"verify", model, "-"}, proof);
  CHECK(outcome.exit == 0);
  CHECK(outcome.out == "accepted: the optimum is 2\nChecked 6 steps, with no search.\n");
  CHECK(run_exact01({"verify", every_rule("lp"), "-"}, proof).exit == 1);
  CHECK(run_exact01({"verify", model, "-"}, proof.substr(0, proof.size() / 2)).exit == 2);
  CHECK(run_exact01({"verify", model, "-", "--shard", "1/2"}, proof).exit == 2);
}

TEST_CASE("verify names the command for a file that is no certificate") {
  const auto complaint = [](const std::string& name) {
    const Outcome outcome = run_exact01({"verify", every_rule("lp"), project_file(name)});
    CHECK(outcome.exit == 2);
    return outcome.err;
  };
  CHECK(contains(complaint("examples/answers/subset.cbc.sol"), "`exact01 check`"));
  CHECK(contains(complaint("tests/data/stored/fast.part1.json"), "`exact01 merge`"));
  CHECK(contains(complaint("tests/data/stored/fast.checkpoint.json"), "solve --checkpoint"));
}

TEST_CASE("verify blames another model first, and --numbers only as a possibility") {
  const Outcome outcome =
      run_exact01({"verify", project_file("examples/models/subset.lp"), every_rule("json")});
  CHECK(contains(outcome.out,
                 "another model (if the file is the right one, it may need --numbers decimal"));
}

TEST_CASE("verify says what a shard adds to a count") {
  const ScratchFolder folder;
  const std::string model = folder.write("m.csv", "x,y\n1,2,=,1\n");
  const std::string proof = folder.write("proof.json", "");
  REQUIRE(run_exact01({"solve", model, "--count", "--certificate", proof}).exit == 0);
  CHECK(contains(run_exact01({"verify", model, proof, "--shard", "1/2"}).out,
                 "towards the claimed 1;"));
}

}  // namespace exact01::test
