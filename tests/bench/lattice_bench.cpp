#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "bench/bench.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

constexpr double solvediophant_cap_seconds = 600;
constexpr const char* record_cap_seconds = "3600";

/// The better of its two best settings. The second is cut off once it has lost.
std::optional<double> solvediophant_seconds(const Peers& peers, const std::string& instance,
                                            const Words& options, long solutions) {
  if (!peers.contains("solvediophant")) return std::nullopt;
  const ScratchFolder folder;
  double best = solvediophant_cap_seconds;
  for (const char* block_size : {"-beta40", "-beta20"}) {
    Words command = {peers.at("solvediophant"), "-bkz", block_size, "-o" + folder.path("found")};
    command.insert(command.end(), options.begin(), options.end());
    command.push_back(write_plain_dat(folder, instance));
    const std::optional<Outcome> outcome = measure_within(best, command);
    if (!outcome) continue;
    const std::string found = file_text(folder.path("found"));
    insist(std::count(found.begin(), found.end(), '\n') >= solutions,
           "solvediophant missed solutions of " + instance);
    best = std::min(best, outcome->seconds);
  }
  return best;
}

Words beside_peer(Words cells, double ours, std::optional<double> peer) {
  cells.push_back(figure(ours));
  cells.push_back(peer ? figure(*peer) : "");
  cells.push_back(peer ? figure(*peer / ours) : "");
  return cells;
}

/// In the format of QOBLIB's instances, and by their recipe.
std::string fresh_market_split(std::uint64_t seed, unsigned rows, long limit) {
  Dice dice(seed);
  const unsigned columns = 10 * (rows - 1);
  std::string text = fmt::format("{} {}\n", rows, columns);
  for (unsigned i = 0; i < rows; ++i) {
    long total = 0;
    for (unsigned j = 0; j < columns; ++j) {
      const long entry = dice.between(0, limit - 1);
      total += entry;
      text += fmt::format("{} ", entry);
    }
    text += fmt::format("{}\n", total / 2);
  }
  return text;
}

Outcome first_solution(const std::string& model, const Words& options) {
  Outcome solved = measure_solve(model, options);
  insist(solved.json()["status"] == "feasible", model + " was not solved");
  return solved;
}

/// By another build of exact01.
std::optional<double> baseline_seconds(const Peers& peers, const std::string& model) {
  if (!peers.contains("baseline")) return std::nullopt;
  const Outcome solved =
      measure({peers.at("baseline"), "solve", model, "--method", "lattice", "--threads", "1"});
  insist(solved.exit == 0, "the baseline did not solve " + model);
  return solved.cpu_seconds;
}

}  // namespace

void bench_lattice(const Peers& peers) {
  print_heading("Lattice, all solutions",
                {"instance", "solutions", "`lattice` s", "solvediophant s", "times faster", "MB",
                 "`verify` ÷ solve"});
  const ScratchFolder folder;
  for (const Words& known : table_rows(shared_file("market-split/counts.tsv"))) {
    if (known[0] < "ms_06") continue;
    const std::string model = market_split_file(known[0]);
    const Outcome solved = measure_solve(
        model, {"--method", "lattice", "--count", "--certificate", folder.path("proof")});
    insist(solved.json()["count"] == known[1], "wrong count for " + known[0]);
    const Outcome verified = measure_verify(model, folder.path("proof"));
    Words cells = beside_peer({known[0], known[1]}, solved.seconds,
                              solvediophant_seconds(peers, known[0], {}, std::stol(known[1])));
    cells.insert(cells.end(),
                 {figure(solved.megabytes), figure(verified.seconds / solved.seconds)});
    print_row(cells);
  }
}

void bench_first(const Peers& peers) {
  print_heading("Lattice, first solution",
                {"instance", "`lattice` s", "solvediophant `-lds20 -t1` s", "times faster"});
  double our_total = 0;
  std::optional<double> peer_total;
  for (const std::string name :
       {"ms_08_100_000", "ms_08_100_001", "ms_09_100_000", "ms_09_100_001"}) {
    const Outcome solved = measure_solve(market_split_file(name), {"--method", "lattice"});
    insist(solved.json()["status"] == "feasible", name + " was not solved");
    const std::optional<double> peer = solvediophant_seconds(peers, name, {"-lds20", "-t1"}, 1);
    print_row(beside_peer({name}, solved.seconds, peer));
    our_total += solved.seconds;
    if (peer) peer_total = peer_total.value_or(0) + *peer;
  }
  print_row(beside_peer({"total"}, our_total, peer_total));
}

void bench_beams(const Peers& peers) {
  print_heading("Lattice, a first solution of 10 to 12 rows, in CPU seconds",
                {"instance", "`lattice` s", "baseline s", "times faster", "no flags s", "MB"});
  const ScratchFolder folder;
  double our_total = 0;
  std::optional<double> baseline_total;
  const auto compare = [&](const std::string& name, const std::string& model) {
    const double ours = first_solution(model, {"--method", "lattice"}).cpu_seconds;
    const std::optional<double> baseline = baseline_seconds(peers, model);
    const Outcome plain = first_solution(model, {});
    Words cells = beside_peer({name}, ours, baseline);
    cells.insert(cells.end(), {figure(plain.cpu_seconds), figure(plain.megabytes)});
    print_row(cells);
    our_total += ours;
    if (baseline) baseline_total = baseline_total.value_or(0) + *baseline;
  };
  const auto print_total = [&] {
    Words cells =
        beside_peer({"total"}, std::exchange(our_total, 0), std::exchange(baseline_total, {}));
    cells.resize(cells.size() + 2);
    print_row(cells);
  };
  for (const std::string name : {"ms_10_050_000", "ms_10_100_000", "ms_10_100_001", "ms_11_050_000",
                                 "ms_11_100_000", "ms_12_050_000", "ms_12_050_001"}) {
    compare(name, market_split_file(name));
  }
  print_total();
  std::uint64_t seed = 0;
  for (const auto& [rows, limit] :
       {std::pair{10U, 50}, {10, 100}, {10, 100}, {11, 50}, {11, 100}, {12, 50}, {12, 50}}) {
    ++seed;
    compare(fmt::format("{} rows up to {}, seed {}", rows, limit, seed),
            folder.write("fresh.dat", fresh_market_split(seed, rows, limit)));
  }
  print_total();
}

void bench_records(const Peers& /*peers*/) {
  print_heading("Lattice, the largest instances",
                {"instance", "question", "result", "CPU s", "MB"});
  const auto attempt = [](const std::string& name, bool counts) {
    const ScratchFolder folder;
    Words options = {"--method", "lattice", "--time-limit", record_cap_seconds};
    options.insert(options.end(), {"--certificate", folder.path("proof")});
    if (counts) options.emplace_back("--count");
    const Outcome solved = measure_solve(market_split_file(name), options);
    if (!counts && solved.exit == 0) measure_verify(market_split_file(name), folder.path("proof"));
    print_row({name, counts ? "all solutions" : "first solution",
               solved.json().value("count", solved.json()["status"].get<std::string>()),
               figure(solved.cpu_seconds), figure(solved.megabytes)});
  };
  for (const char* name : {"ms_13_050_001", "ms_14_050_000", "ms_15_050_000"}) attempt(name, false);
  attempt("ms_09_100_000", true);
}

}  // namespace exact01::test
