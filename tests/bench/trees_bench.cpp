#include <filesystem>
#include <string>

#include "bench/bench.hpp"

namespace exact01::test {

void bench_trees(const Peers& /*peers*/) {
  print_heading(
      "Long trees, with their certificates",
      {"model", "one s", "two s", "speed-up", "one's nodes", "two's nodes", "one MB", "two MB"});
  const ScratchFolder folder;
  const std::string proof = folder.path("proof.json");
  for (const std::filesystem::path name :
       {"public/pk1.mps", "miplib3/mas76.mps.gz", "miplib3/misc07.mps.gz", "miplib3/qiu.mps.gz"}) {
    const std::string model = shared_file(name.string());
    const Outcome one = measure_solve(model, {"--certificate", proof});
    const Outcome two = measure_solve(model, {"--certificate", proof, "--threads", "2"});
    insist(one.json()["status"] == "optimal" && one.json()["objective"] == two.json()["objective"],
           "the threads changed the result");
    insist(run_exact01({"verify", model, proof}).exit == 0, "the certificate was not accepted");
    const auto nodes = [](const Outcome& run) {
      return run.json()["runs"].back()["statistics"]["nodes"].dump();
    };
    print_row({name.stem().stem(), figure(one.seconds), figure(two.seconds),
               figure(one.seconds / two.seconds), nodes(one), nodes(two), figure(one.megabytes),
               figure(two.megabytes)});
  }
}

}  // namespace exact01::test
