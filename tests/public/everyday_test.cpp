#include <doctest/doctest.h>

#include <filesystem>
#include <string>

#include "support/program.hpp"

namespace exact01::test {
namespace {

nlohmann::json check_stored_answer(const std::string& model, const std::string& extension,
                                   Words flags = {}) {
  flags.insert(flags.begin(), {"check", shared_file(model + extension).string(),
                               shared_file(model + ".highs.sol.gz").string(), "--json"});
  nlohmann::json report = run_exact01(flags).json();
  CHECK(report["verified"] == true);
  return report;
}

TEST_CASE("check: HiGHS's answers to netlib's LPs stand") {
  for (const std::string name : {"25fv47", "80bau3b", "adlittle", "e226", "scrs8", "stair"}) {
    CAPTURE(name);
    CHECK(check_stored_answer("netlib/" + name, ".mps.gz")["verdict"] == "certified");
  }
  // HiGHS stops at a neighbouring vertex, within its tolerance on reduced costs.
  CHECK(check_stored_answer("netlib/etamacro", ".mps.gz")["severity"] == "negligible");
  CHECK(check_stored_answer("netlib/klein1", ".mps.gz")["conflict"]["rows"].size() < 54);
}

TEST_CASE("check: HiGHS's points for the textbook models are feasible") {
  for (const std::string name :
       {"blend", "blend_large", "colouring", "facility", "job_shop", "lot_sizing", "makespan",
        "network_design", "portfolio", "roster", "storage"}) {
    CAPTURE(name);
    CHECK(check_stored_answer("everyday/" + name, ".lp.gz", {"--claim", "feasible"})["verdict"] ==
          "certified");
  }
}

}  // namespace
}  // namespace exact01::test
