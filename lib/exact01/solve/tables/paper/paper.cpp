#include "exact01/solve/tables/paper/paper.hpp"

#include <cstddef>

#include "exact01/solve/tables/paper/collector.hpp"
#include "exact01/solve/tables/paper/reduction.hpp"

namespace exact01::paper {
namespace {

trace::TableBuilt describe_table(const EqualitySystem& system, const Reduction& reduction,
                                 std::size_t table, const Ways& ways) {
  trace::TableBuilt built{reduction.parts()[table].columns, {}};
  built.lines.resize(ways.size());
  Assignment x(system.columns());
  for (Entry entry = 0; entry < ways.size(); ++entry) {
    reduction.assign(table, {ways, entry}, x);
    for (const std::size_t j : built.columns) built.lines[entry].cheapest.push_back(x[j]);
    built.lines[entry].ways = ways.count(entry);
  }
  return built;
}

}  // namespace
}  // namespace exact01::paper

namespace exact01 {

void run_paper(const EqualitySystem& system, Method method, Arithmetic arithmetic,
               const Query& query, Findings& findings, const Budget& budget,
               const trace::Observer& observer) {
  Poller poller(budget, paper::name_of(method));
  const paper::Reduction reduction(system, method, query.count || observer, query.list != nullptr,
                                   poller);
  paper::Collector collector(system, reduction, query, findings, poller);
  paper::Join join = reduction.join();
  join.arithmetic = arithmetic;
  join.on_block = [&](const paper::BlockSide& left, const paper::BlockSide& right) {
    return collector.take(left, right);
  };
  if (observer) {
    join.observer = observer;
    join.on_table = [&](std::size_t table, const paper::Ways& ways) {
      observer(paper::describe_table(system, reduction, table, ways));
    };
  }

  paper::ComparisonCounts counts;
  const auto record_counts = [&] {
    if (arithmetic != Arithmetic::interval) return;
    findings.statistics["comparisons"] += counts.comparisons;
    findings.statistics["exact_fallbacks"] += counts.exact_fallbacks;
  };
  try {
    paper::run_join(reduction.terms(), join, counts, poller);
  } catch (const Stopped&) {
    record_counts();
    throw;
  }
  record_counts();
}

}  // namespace exact01
