#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "bench/bench.hpp"
#include "exact01/formats/model_file.hpp"

namespace exact01::test {
namespace {

constexpr double branch_cap_seconds = 10;

std::string public_model(const std::string& name) {
  return shared_file("public/" + name);
}

std::string rounded_field(const nlohmann::json& report, const char* field) {
  if (!report.contains(field)) return "none";
  return to_rounded_text(*parse_number(report[field].get<std::string>()), 8);
}

std::string result_cell(const nlohmann::json& report) {
  if (report["status"] == "optimal") return rounded_field(report, "objective");
  if (report["status"] != "undecided") return report["status"];
  return rounded_field(report, "bound") + " to " + rounded_field(report, "objective");
}

/// CPU seconds, or nothing if the cap was reached.
using Solving = std::optional<double>;

Solving cbc_seconds(std::string model) {
  const ScratchFolder folder;
  if (model.ends_with(".opb") || model.ends_with(".dat") || model.ends_with(".lp.gz")) {
    model = write_lp(folder, read_model(model).model);
  }
  const Outcome outcome = measure({"cbc", model, "sec", figure(branch_cap_seconds), "solve"});
  if (contains(outcome.out, "Stopped on time") || outcome.cpu_seconds > branch_cap_seconds)
    return {};
  insist(contains(outcome.out, "Optimal") || contains(outcome.out, "infeasible"),
         "CBC did not solve " + model);
  return outcome.cpu_seconds;
}

std::string seconds_cell(Solving seconds) {
  return seconds ? figure(*seconds) : "–";
}

std::string name_of(const std::string& model) {
  const std::string file = std::filesystem::path(model).filename();
  return file.substr(0, file.find('.'));
}

struct Race {
  Solving ours;
  Solving cbc;
  Words cells;
};

Race race_cbc(const std::string& model) {
  const ScratchFolder folder;
  const std::string proof = folder.path("proof");
  const Outcome solved =
      measure_solve(model, {"--time-limit", figure(branch_cap_seconds), "--certificate", proof});
  const Outcome verified = measure_verify(model, proof);
  Race race{.cbc = cbc_seconds(model)};
  if (solved.exit == 0 && solved.cpu_seconds <= branch_cap_seconds) race.ours = solved.cpu_seconds;
  race.cells = {name_of(model),
                result_cell(solved.json()),
                seconds_cell(race.ours),
                figure(solved.megabytes),
                seconds_cell(race.cbc),
                figure(verified.cpu_seconds / solved.cpu_seconds) +
                    (solved.json()["replay"] == true ? " (replay)" : "")};
  return race;
}

Words race_columns() {
  return {"model", "result", "s", "MB", "CBC s", "`verify` ÷ solve"};
}

std::vector<Race> race_all(const std::string& title, const Words& models) {
  print_heading(title, race_columns());
  std::vector<Race> races;
  for (const std::string& model : models) print_row(races.emplace_back(race_cbc(model)).cells);
  return races;
}

void print_summary(const std::string& set, const std::vector<Race>& races) {
  const auto count = [&](Solving Race::* side) {
    return std::to_string(std::count_if(
        races.begin(), races.end(), [&](const Race& race) { return (race.*side).has_value(); }));
  };
  const auto shifted_mean = [&](Solving Race::* side) {
    double sum = 0;
    for (const Race& race : races) sum += std::log1p((race.*side).value_or(branch_cap_seconds));
    return std::expm1(sum / static_cast<double>(races.size()));
  };
  print_row({set, std::to_string(races.size()), count(&Race::ours), count(&Race::cbc),
             figure(shifted_mean(&Race::ours)), figure(shifted_mean(&Race::cbc)),
             figure(shifted_mean(&Race::ours) / shifted_mean(&Race::cbc))});
}

void confirm_vipr_files(const std::string& viprchk) {
  const ScratchFolder folder;
  for (const std::string name : {"p0033.mps", "lseu.mps", "stein27_inf.lp", "flugpl.mps"}) {
    const std::string proof = folder.path("proof.vipr");
    insist(run_exact01({"solve", public_model(name), "--vipr", proof}).exit == 0,
           name + ": no VIPR");
    insist(contains(run_program({viprchk, proof}).out, "Successfully verified"),
           "viprchk rejects the proof for " + name);
    measure_verify(public_model(name), proof);
  }
  fmt::print("\nviprchk accepts the VIPR files for p0033, lseu, stein27_inf and flugpl.\n");
}

}  // namespace

void bench_branch(const Peers& peers) {
  const std::vector<std::filesystem::path> packed = packed_models("miplib3");
  Words models(packed.begin(), packed.end());
  for (const char* name :
       {"egout.mps", "enigma.mps", "flugpl.mps", "lseu.mps", "misc03.mps", "p0033.mps", "p0548.mps",
        "pk1.mps", "queen13_inf.opb", "stein27.mps", "stein27_inf.lp"}) {
    models.push_back(public_model(name));
  }
  Words market_splits;
  for (const char* name : {"markshare1.mps", "markshare2.mps", "markshare_4_0.mps",
                           "markshare_5_0.mps", "ms_03_050_002.lp", "ms_08_050_000.dat"}) {
    market_splits.push_back(public_model(name));
  }
  std::vector<Race> all = race_all("Branch and cut", models);
  const std::vector<Race> splits = race_all("Market splits", market_splits);
  print_heading("Beside CBC",
                {"set", "models", "proved", "CBC solves", "mean s", "CBC's", "÷ CBC"});
  print_summary("all but market splits", all);
  print_summary("market splits", splits);
  all.insert(all.end(), splits.begin(), splits.end());
  print_summary("together", all);
  if (peers.contains("viprchk")) confirm_vipr_files(peers.at("viprchk"));
}

void bench_everyday(const Peers& /*peers*/) {
  Words columns = race_columns();
  // A child starts with our own peak memory, which converting the models for CBC has raised.
  constexpr std::ptrdiff_t memory_column = 3;
  columns.erase(columns.begin() + memory_column);
  columns.emplace_back("`check` s");
  print_heading("Everyday models", columns);
  for (const std::string model : packed_models("everyday")) {
    Race race = race_cbc(model);
    const std::string answer = shared_file("everyday/" + name_of(model) + ".highs.sol.gz");
    const Outcome checked = measure(exact01_command({"check", model, answer, "--threads", "1"}));
    insist(checked.exit == 0, "check did not certify the answer to " + model);
    race.cells.erase(race.cells.begin() + memory_column);
    race.cells.push_back(figure(checked.cpu_seconds));
    print_row(race.cells);
  }
}

}  // namespace exact01::test
