#pragma once

// What the sections of the benchmark share. Each times whole processes and prints Markdown.

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "exact01/model/model.hpp"
#include "support/program.hpp"

namespace exact01::test {

/// Paths of other people's programs, by name. A missing one leaves its column empty.
using Peers = std::map<std::string, std::string>;

void bench_tables(const Peers& peers);
void bench_growth(const Peers& peers);
void bench_threads(const Peers& peers);
void bench_trees(const Peers& peers);
void bench_check(const Peers& peers);
void bench_verify(const Peers& peers);
void bench_answers(const Peers& peers);
void bench_branch(const Peers& peers);
void bench_lattice(const Peers& peers);
void bench_first(const Peers& peers);
void bench_beams(const Peers& peers);
void bench_records(const Peers& peers);
void bench_everyday(const Peers& peers);
void bench_auto(const Peers& peers);
void bench_shards(const Peers& peers);

/// Runs `command` in a scratch folder. A run under a second is the best of three.
Outcome measure(const Words& command);
/// The same, but nothing if it is still running after `cap` seconds.
std::optional<Outcome> measure_within(double cap, const Words& command);

/// `exact01 solve MODEL --json` on one thread, unless `options` say otherwise.
Outcome measure_solve(const std::string& model, const Words& options);
/// `exact01 verify` on one thread, which must accept.
Outcome measure_verify(const std::string& model, const std::string& certificate);

/// A wrong result is no benchmark: this ends the run.
void insist(bool holds, const std::string& what);

void print_heading(const std::string& title, const Words& columns);
void print_row(const Words& cells);
std::string figure(double value);

/// The compressed LP and MPS files in a folder of the shared data, in order.
std::vector<std::filesystem::path> packed_models(const std::string& folder);
std::string market_split_file(const std::string& name);
/// A copy without comment lines, which is what the peers read.
std::string write_plain_dat(const ScratchFolder& folder, const std::string& name);
std::string write_lp(const ScratchFolder& folder, const Model& model);

}  // namespace exact01::test
