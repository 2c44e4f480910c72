#include <doctest/doctest.h>

#include <string>

#include "exact01/certificate/certificate.hpp"
#include "exact01/formats/model_file.hpp"
#include "support/program.hpp"
#include "support/random_models.hpp"

namespace exact01::test {

TEST_CASE("a solver's long proof gets one verdict from a file, an archive and standard input") {
  const ScratchFolder folder;
  Model planted = planted_model(1, 3, 22, 7);
  // With ranges for rows, no replay can stand in for the tree.
  for (Row& row : planted.rows) row.upper = row.upper.value_or(0) + 1;
  LinearForm cost(planted.variables.size());
  for (std::size_t j = 0; j < cost.size(); ++j) cost[j] = {j, 1 + j % 5};
  planted.set_objective(Sense::minimise, cost);
  const std::string model = folder.write("m.lp", model_text(planted, ModelFormat::lp));
  const std::string packed = folder.path("c.json.gz");
  const std::string plain = folder.path("c.json");
  REQUIRE(run_exact01({"solve", model, "--method", "branch", "--certificate", packed}).exit == 0);
  Certificate certificate = read_certificate(packed);

  const auto agreed = [&] {
    write_certificate(plain, certificate);
    write_certificate(packed, certificate);
    const auto whole =
        run_exact01({"verify", model, "-", "--json", "--threads", "1"}, file_text(plain)).json();
    CHECK(run_exact01({"verify", model, plain, "--json", "--threads", "2"}).json() == whole);
    CHECK(run_program({built_file("exact01-verify"), model, packed, "--json", "--threads", "4"})
              .json() == whole);
    return whole;
  };
  CHECK(agreed()["verdict"] == "accepted");
  // It must be long enough for several pieces.
  REQUIRE(file_text(plain).size() > 400'000);

  run_exact01({"verify", model, packed, "--shard", "1/2", "--receipt", folder.path("1")});
  run_exact01({"verify", model, "-", "--shard", "2/2", "--receipt", folder.path("2")},
              file_text(plain));
  CHECK(run_exact01({"merge", model, folder.path("1"), folder.path("2")}).exit == 0);

  certificate.proof.pop_back();
  CHECK(agreed()["reason"] == "incomplete");
  certificate.proof.erase(certificate.proof.begin() + std::ssize(certificate.proof) / 2);
  CHECK(agreed()["verdict"] == "rejected");
}

}  // namespace exact01::test
