#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <string>

#include "bench/bench.hpp"
#include "exact01/formats/model_file.hpp"

namespace exact01::test {
namespace {

/// A tree's time can double with any small change, and one thread alone would draw the same lot
/// each time. So each model is solved with its rows in many orders.
constexpr std::size_t row_orders = 8;

struct TreeRuns {
  double seconds = 0;
  double cpu_seconds = 0;
  double nodes = 0;
  double megabytes = 0;

  void add(const Outcome& run) {
    seconds += run.seconds / row_orders;
    cpu_seconds += run.cpu_seconds / row_orders;
    nodes += run.json()["runs"].back()["statistics"]["nodes"].get<double>();
    megabytes = std::max(megabytes, run.megabytes);
  }
};

}  // namespace

void bench_trees(const Peers& /*peers*/) {
  print_heading("Long trees, with their certificates",
                {"model", "one s", "two s", "speed-up", "cores busy", "two's nodes ÷ one's",
                 "one MB", "two MB"});
  const ScratchFolder folder;
  const std::string proof = folder.path("proof.json");
  for (const std::filesystem::path name :
       {"public/pk1.mps", "miplib3/mas76.mps.gz", "miplib3/misc07.mps.gz", "miplib3/qiu.mps.gz"}) {
    Model model = read_model(shared_file(name.string())).model;
    TreeRuns one;
    TreeRuns two;
    for (std::size_t order = 0; order < row_orders; ++order) {
      const std::string file = folder.write("model.mps", model_text(model, ModelFormat::mps));
      const Outcome alone = measure_solve(file, {"--certificate", proof});
      const Outcome paired = measure_solve(file, {"--certificate", proof, "--threads", "2"});
      insist(alone.json()["status"] == "optimal" &&
                 alone.json()["objective"] == paired.json()["objective"],
             "the threads changed the result");
      insist(order > 0 || run_exact01({"verify", file, proof}).exit == 0,
             "the certificate was not accepted");
      one.add(alone);
      two.add(paired);
      const auto shift = static_cast<std::ptrdiff_t>(model.rows.size() / row_orders);
      std::ranges::rotate(model.rows, model.rows.begin() + shift);
    }
    print_row({name.stem().stem(), figure(one.seconds), figure(two.seconds),
               figure(one.seconds / two.seconds), figure(two.cpu_seconds / two.seconds),
               figure(two.nodes / one.nodes), figure(one.megabytes), figure(two.megabytes)});
  }
}

}  // namespace exact01::test
