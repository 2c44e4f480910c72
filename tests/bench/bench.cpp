#include "bench/bench.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <sstream>
#include <stdexcept>

#include "exact01/formats/model_file.hpp"

namespace exact01::test {

Outcome measure(const Words& command) {
  const auto once = [&] {
    const ScratchFolder folder;
    return Running(command, "", folder.path()).wait();
  };
  Outcome best = once();
  for (int repeat = 0; repeat < 2 && best.seconds < 1; ++repeat) {
    const Outcome again = once();
    if (again.seconds < best.seconds) best = again;
  }
  return best;
}

std::optional<Outcome> measure_within(double cap, const Words& command) {
  Words capped = {"timeout", "--foreground", "--signal=KILL", std::to_string(cap)};
  capped.insert(capped.end(), command.begin(), command.end());
  const Outcome outcome = measure(capped);
  if (outcome.seconds >= cap) return std::nullopt;
  // A short run is repeated without the wrapper, whose start would count against the peer.
  return outcome.seconds < 1 ? measure(command) : outcome;
}

Outcome measure_solve(const std::string& model, const Words& options) {
  Words command = exact01_command({"solve", model, "--json"});
  command.insert(command.end(), options.begin(), options.end());
  if (std::count(options.begin(), options.end(), "--threads") == 0) {
    command.insert(command.end(), {"--threads", "1"});
  }
  Outcome outcome = measure(command);
  insist(outcome.exit == 0 || outcome.exit == 3, "solve failed on " + model + ": " + outcome.err);
  return outcome;
}

Outcome measure_verify(const std::string& model, const std::string& certificate) {
  Outcome outcome = measure(exact01_command({"verify", model, certificate, "--threads", "1"}));
  insist(outcome.exit == 0, "verify did not accept the proof for " + model + ": " + outcome.out);
  return outcome;
}

void insist(bool holds, const std::string& what) {
  if (!holds) throw std::runtime_error(what);
}

void print_heading(const std::string& title, const Words& columns) {
  fmt::print("\n### {}\n\n", title);
  print_row(columns);
  print_row(Words(columns.size(), "---"));
}

void print_row(const Words& cells) {
  for (const std::string& cell : cells) fmt::print("| {} ", cell);
  fmt::print("|\n");
  std::fflush(stdout);
}

std::string figure(double value) {
  return value >= 100 ? fmt::format("{:.0f}", value) : fmt::format("{:.3g}", value);
}

std::vector<std::filesystem::path> packed_models(const std::string& folder) {
  std::vector<std::filesystem::path> models;
  for (const auto& entry : std::filesystem::directory_iterator(shared_file(folder))) {
    const std::filesystem::path kind = entry.path().stem().extension();
    if (kind == ".lp" || kind == ".mps") models.push_back(entry.path());
  }
  std::sort(models.begin(), models.end());
  return models;
}

std::string market_split_file(const std::string& name) {
  return shared_file("market-split/" + name + ".dat");
}

std::string write_plain_dat(const ScratchFolder& folder, const std::string& name) {
  std::istringstream lines(file_text(market_split_file(name)));
  std::string plain;
  for (std::string line; std::getline(lines, line);) {
    if (!line.empty() && line[0] != '#') plain += line + '\n';
  }
  return folder.write(name + ".dat", plain);
}

std::string write_lp(const ScratchFolder& folder, const Model& model) {
  return folder.write("model.lp", model_text(model, ModelFormat::lp));
}

}  // namespace exact01::test
