#include <doctest/doctest.h>

#include "support/mpirun.hpp"
#include "support/program.hpp"

namespace exact01::test {

TEST_CASE("MPI ranks share the beams, and the search after them, with the plain run's result") {
  const ScratchFolder folder;
  for (const auto& [name, status] : {std::pair{"beams", "feasible"}, {"none", "infeasible"}}) {
    CAPTURE(name);
    const std::string model = project_file(std::string("tests/data/stored/") + name + ".lp");
    const auto solve = [&](const char* certificate) -> Words {
      return {"solve",    model,           "--json",
              "--method", "lattice",       "--threads",
              "1",        "--certificate", folder.path(certificate)};
    };
    REQUIRE(run_exact01(solve("plain")).exit == 0);
    const Outcome shared = run_program(under_mpirun(3, solve("shared")));
    REQUIRE_MESSAGE(shared.exit == 0, shared.err);
    CHECK(shared.json()["status"] == status);
    CHECK(file_text(folder.path("shared")) == file_text(folder.path("plain")));
    CHECK(run_exact01({"verify", model, folder.path("shared")}).exit == 0);
  }
}

}  // namespace exact01::test
