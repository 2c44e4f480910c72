// benchmark [--solvediophant PATH] [--markshare PATH] [--viprchk PATH] [--baseline PATH]
// [SECTION...]

#include <algorithm>
#include <exception>
#include <filesystem>
#include <iostream>
#include <utility>
#include <vector>

#include "bench/bench.hpp"

int main(int argc, char** argv) try {
  using namespace exact01::test;
  using Section = std::pair<std::string, void (*)(const Peers&)>;
  const std::vector<Section> sections = {
      {"tables", bench_tables},   {"growth", bench_growth}, {"lattice", bench_lattice},
      {"first", bench_first},     {"beams", bench_beams},   {"records", bench_records},
      {"threads", bench_threads}, {"shards", bench_shards}, {"everyday", bench_everyday},
      {"branch", bench_branch},   {"auto", bench_auto},     {"check", bench_check},
      {"answers", bench_answers}, {"trees", bench_trees},   {"verify", bench_verify}};

  const Words arguments(argv + 1, argv + argc);
  Peers peers;
  std::vector<Section> chosen;
  for (auto word = arguments.begin(); word != arguments.end(); ++word) {
    if (*word == "--solvediophant" || *word == "--markshare" || *word == "--viprchk" ||
        *word == "--baseline") {
      const std::string name = word->substr(2);
      insist(++word != arguments.end() && std::filesystem::exists(*word), name + " needs a path");
      peers[name] = std::filesystem::absolute(*word);
      continue;
    }
    const auto section = std::find_if(sections.begin(), sections.end(),
                                      [&](const Section& known) { return known.first == *word; });
    insist(section != sections.end(), "no section is named " + *word);
    chosen.push_back(*section);
  }
  insist(std::filesystem::is_directory(shared_file("")), "the instances are not in ../shared/data");
  for (const Section& section : chosen.empty() ? sections : chosen) section.second(peers);
} catch (const std::exception& error) {
  std::cerr << "benchmark: " << error.what() << '\n';
  return 1;
}
