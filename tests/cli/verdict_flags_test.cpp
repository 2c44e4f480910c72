#include <doctest/doctest.h>

#include <filesystem>
#include <string>

#include "support/program.hpp"

namespace exact01::test {
namespace {

std::string everyday_case(const std::string& name) {
  return project_file("tests/data/check/" + name).string();
}

std::string lots_model() {
  return project_file("examples/models/lots.lp").string();
}

Outcome check_lots(Words flags) {
  flags.insert(flags.begin(),
               {"check", lots_model(), project_file("examples/answers/lots.cbc.sol").string()});
  return run_exact01(flags);
}

Outcome check_hair(Words flags) {
  flags.insert(flags.begin(), {"check", everyday_case("hair.lp"), everyday_case("hair.sol")});
  return run_exact01(flags);
}

TEST_CASE("check: severity, the conflict and --tolerance") {
  const auto refuted = check_hair({"--json"}).json();
  CHECK(refuted["severity"] == "negligible");
  CHECK(refuted["verified"] == true);
  CHECK(refuted["conflict"]["rows"] == Words{"heat", "mass", "feed"});
  CHECK(refuted["conflict"]["irreducible"] == true);

  const Outcome tolerated = check_hair({"--json", "--tolerance", "1e-6", "--no-verify"});
  CHECK(tolerated.exit == 0);
  CHECK(tolerated.json()["verdict"] == "within-tolerance");
  CHECK(tolerated.json()["verified"] == false);
  CHECK_FALSE(tolerated.json().contains("severity"));
  CHECK(check_hair({"--tolerance", "tight"}).exit == 2);
}

TEST_CASE("check: --numbers fractions is advised, lists its changes, and is in the certificate") {
  CHECK(contains(check_lots({}).out, "With --numbers fractions"));
  const ScratchFolder folder;
  const std::string proof = folder.path("proof.json");
  const Outcome run = check_lots({"--numbers", "fractions", "--json", "--certificate", proof});
  CHECK(run.json()["objective"] == "400/3");
  CHECK(contains(run.err, "lots.lp:9: 92.7835051546 is read as 9000/97"));
  CHECK(contains(run.err, "lots.lp:11: 41.2371134021 is read as 4000/97"));
  CHECK(run_exact01({"verify", lots_model(), proof, "--numbers", "fractions"}).exit == 0);
  CHECK(contains(run_exact01({"verify", lots_model(), proof}).out, "--numbers fractions"));
}

TEST_CASE("check: --order") {
  const Words words = {
      "check", everyday_case("order.lp"), everyday_case("order.txt"), "--claim", "optimal",
      "--json"};
  const auto report = run_exact01(words).json();
  CHECK(report["order"] == "file");
  CHECK(report["other_orders"]["natural"] == "certified");
  Words ordered = words;
  ordered.insert(ordered.end(), {"--order", "sorted"});
  CHECK(run_exact01(ordered).json()["objective"] == "20");
}

TEST_CASE("check: --repair writes a point that passes --strict, or says that it knows none") {
  const ScratchFolder folder;
  const std::string exact = folder.path("mended.sol");
  CHECK(check_lots({"--claim", "feasible", "--repair", exact}).exit == 1);
  CHECK(run_exact01({"check", lots_model(), exact, "--strict"}).exit == 0);
  CHECK(check_lots({"--numbers", "fractions", "--repair", folder.path("start.mst")}).exit == 0);
  CHECK(contains(file_text(folder.path("start.mst")), "\nmake_0 92.783505154639175\n"));

  CHECK(contains(check_hair({"--repair", folder.path("none.sol")}).out,
                 "No feasible point is known"));
  CHECK_FALSE(std::filesystem::exists(folder.path("none.sol")));
  CHECK(check_hair({"--repair", everyday_case("hair.sol")}).exit == 2);
}

TEST_CASE("check: a certificate that verify rejects is not certified as an answer") {
  const std::string forged = project_file("tests/data/forged-certificates/point_zero").string();
  for (const char* command : {"check", "verify"}) {
    CHECK(run_exact01({command, forged + ".lp", forged + ".json"}).exit == 1);
  }
}

TEST_CASE("solve, check and explain name the conflict") {
  const std::string model = everyday_case("why.lp");
  for (Words words : {Words{"solve", model}, {"check", model, "-"}, {"explain", model}}) {
    CHECK(contains(run_exact01(words, "infeasible").out, "early needs 2, but feud allows only 1."));
    words.emplace_back("--json");
    CHECK(run_exact01(words, "infeasible").json()["conflict"]["rows"] == Words{"early", "feud"});
  }
  CHECK(run_exact01({"solve", model, "--quiet"}).out == "infeasible\n");
}

TEST_CASE("solve: --iis writes the conflict as a model, with its own certificate") {
  const ScratchFolder folder;
  for (const char* name : {"conflict.lp", "conflict.mps", "conflict.ilp"}) {
    const std::string iis = folder.path(name);
    const std::string proof = folder.path("proof.json");
    CHECK(run_exact01({"solve", everyday_case("why.lp"), "--iis", iis, "--iis-certificate", proof})
              .exit == 0);
    CHECK(contains(file_text(iis), "feud"));
    CHECK_FALSE(contains(file_text(iis), "budget"));
    CHECK(run_exact01({"verify", iis, proof, "--quiet"}).out ==
          "accepted: the model is infeasible\n");
  }
  const Outcome feasible =
      run_exact01({"solve", everyday_case("order.lp"), "--iis", folder.path("none.lp")});
  CHECK(contains(feasible.err, "was not written"));
  CHECK_FALSE(std::filesystem::exists(folder.path("none.lp")));
}

}  // namespace
}  // namespace exact01::test
