#pragma once

// Algorithm 1 of the paper.

#include <algorithm>
#include <cmath>
#include <compare>
#include <cstddef>
#include <span>
#include <vector>

#include "exact01/solve/tables/paper/table.hpp"

namespace exact01::paper {

/// The entries of `table` in ascending lexicographic order.
template <class Numbers>
std::vector<Entry> sorted_entries(const Table<Numbers>& table, Run<Numbers>& run) {
  const auto size = static_cast<double>(table.size());
  run.poller.begin("sorting", 1.2 * size * std::log2(size));
  std::vector<Entry> order = table.entries(run.poller);
  std::sort(order.begin(), order.end(), [&](Entry a, Entry b) {
    run.poller.step();
    return std::is_lt(run.numbers.compare(table[a], table[b]));
  });
  if (run.observer) run.observer(trace::TableSorted{order});
  return order;
}

/// SortVectorEquality(U, V).
///
/// The paper's two inner loops pass over a run of equal vectors, and as printed also over the ends
/// of U and V. Here each such run is already a single entry, which knows its members.
template <class Numbers>
void sort_vector_equality(const Table<Numbers>& u, const Table<Numbers>& v, Run<Numbers>& run) {
  const std::vector<Entry> u_order = sorted_entries(u, run);
  const std::vector<Entry> v_order = sorted_entries(v, run);
  run.poller.begin("merging", static_cast<double>(u.size() + v.size()));
  std::size_t alpha = 0;
  std::size_t beta = 0;
  while (alpha < u.size() && beta < v.size()) {
    run.poller.step();
    const auto order = run.numbers.compare(u[u_order[alpha]], v[v_order[beta]]);
    if (run.observer) run.observer(trace::Compared{u_order[alpha], v_order[beta], order});
    if (std::is_gt(order)) {
      ++beta;
    } else if (std::is_lt(order)) {
      ++alpha;
    } else {
      if (!run.output({&u_order[alpha], 1}, {&v_order[beta], 1})) return;
      ++alpha;
      ++beta;
    }
  }
}

}  // namespace exact01::paper
