#pragma once

// Algorithm 2 of the paper.

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "exact01/solve/tables/paper/table.hpp"
#include "exact01/solve/tables/paper/weighted_median.hpp"

namespace exact01::paper {

/// The arguments of one call of RecursiveVectorEquality: parts of U and V that agree in all
/// coordinates before the i-th.
struct MedianCall {
  std::span<Entry> u;
  std::span<Entry> v;
  std::size_t i;
};

/// Step 1: a vector whose i-th coordinate is the weighted median over U ∪ V, where each member of
/// U weighs |V| and each member of V weighs |U|. `pool` is scratch space.
template <class Numbers>
auto median_vector(const Table<Numbers>& u, const Table<Numbers>& v, const MedianCall& call,
                   std::vector<Entry>& pool, Run<Numbers>& run) {
  const auto first_of_v = static_cast<Entry>(u.size());
  pool.assign(call.u.begin(), call.u.end());
  for (const Entry entry : call.v) pool.push_back(first_of_v + entry);
  const auto vector_of = [&](Entry item) {
    const bool in_v = item >= first_of_v;
    return (in_v ? v : u)[item - (in_v ? first_of_v : 0)];
  };
  const auto compare = [&](Entry a, Entry b) {
    run.poller.step();
    return run.numbers.compare(vector_of(a), vector_of(b), call.i);
  };
  const auto weight = [&](Entry item) -> std::uint64_t {
    return item < first_of_v ? call.v.size() : call.u.size();
  };
  return vector_of(weighted_median(std::span(pool), compare, weight));
}

inline std::array<trace::Entries, 3> traced(const Thirds<Entry>& thirds) {
  const auto copy = [](std::span<Entry> part) { return trace::Entries(part.begin(), part.end()); };
  return {copy(thirds.below), copy(thirds.at), copy(thirds.above)};
}

/// RecursiveVectorEquality(U, V, 1, m).
///
/// The recursion is as deep as there are rows, so the calls wait on a stack of our own.
template <class Numbers>
void recursive_vector_equality(const Table<Numbers>& u, const Table<Numbers>& v,
                               Run<Numbers>& run) {
  const auto size = static_cast<double>(u.size() + v.size());
  run.poller.begin("partitioning", 4 * size * std::log2(size));
  std::vector<Entry> u_entries = u.entries(run.poller);
  std::vector<Entry> v_entries = v.entries(run.poller);
  run.poller.require_memory(size * sizeof(Entry));
  std::vector<Entry> pool;
  pool.reserve(u.size() + v.size());

  std::vector<MedianCall> calls = {{u_entries, v_entries, 0}};
  while (!calls.empty()) {
    const MedianCall call = calls.back();
    calls.pop_back();
    if (call.u.empty() || call.v.empty()) continue;
    if (call.i == run.numbers.dimension()) {
      if (!run.output(call.u, call.v)) return;
      continue;
    }
    const auto k = median_vector(u, v, call, pool, run);
    const auto partition = [&](const Table<Numbers>& table, std::span<Entry> part) {
      return partition_three_ways(part, [&](Entry entry) {
        run.poller.step();
        return run.numbers.compare(table[entry], k, call.i);
      });
    };
    const Thirds<Entry> us = partition(u, call.u);
    const Thirds<Entry> vs = partition(v, call.v);
    if (run.observer) run.observer(trace::Partitioned{call.i, traced(us), traced(vs)});
    calls.push_back({us.below, vs.below, call.i});  // L3
    calls.push_back({us.at, vs.at, call.i + 1});    // L2
    calls.push_back({us.above, vs.above, call.i});  // L1
  }
}

}  // namespace exact01::paper
