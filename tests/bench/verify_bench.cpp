#include <filesystem>
#include <string>

#include "bench/bench.hpp"

namespace exact01::test {

void bench_verify(const Peers& /*peers*/) {
  print_heading("Verifying pk1 as a stream",
                {"file", "file MB", "one s", "two s", "speed-up", "one MB", "two MB"});
  const ScratchFolder folder;
  const std::string model = shared_file("public/pk1.mps");
  for (const char* name : {"proof.json", "proof.json.gz"}) {
    const std::string proof = folder.path(name);
    measure_solve(model, {"--certificate", proof});
    const Outcome one = measure_verify(model, proof);
    const Outcome two = measure(exact01_command({"verify", model, proof, "--threads", "2"}));
    insist(one.out == two.out, "the threads changed the verdict");
    print_row({name, figure(static_cast<double>(std::filesystem::file_size(proof)) / (1 << 20)),
               figure(one.seconds), figure(two.seconds), figure(one.seconds / two.seconds),
               figure(one.megabytes), figure(two.megabytes)});
  }
}

}  // namespace exact01::test
