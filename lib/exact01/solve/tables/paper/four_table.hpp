#pragma once

// Algorithm 3 of the paper.

#include <algorithm>
#include <compare>
#include <cstddef>
#include <vector>

#include "exact01/solve/tables/paper/sort.hpp"
#include "exact01/solve/tables/paper/table.hpp"

namespace exact01::paper {

/// The paper's Q1 or Q2. It yields all |U|·|V| sums u + v in ascending order while holding only
/// |U| of them: for each u, the least that it has not yet yielded.
template <class Numbers>
class SumQueue {
 public:
  using Cell = typename Numbers::Cell;

  SumQueue(const Table<Numbers>& u, const Table<Numbers>& v, Run<Numbers>& run)
      : u_(u), v_(v), run_(run), heap_(sorted_entries(u, run)), v_order_(sorted_entries(v, run)) {
    const std::size_t each = run.numbers.width() * sizeof(Cell) + 3 * sizeof(Entry);
    run.poller.require_memory(static_cast<double>(u.size() * each));
    betas_.resize(u.size());
    sums_ = Rows<Cell>(u.size() + 1, run.numbers.width());
    // The pairs (u, v¹) in the order of U are ascending, and so already a heap.
    for (const Entry alpha : heap_) add_up(alpha);
  }

  [[nodiscard]] bool empty() const { return heap_.empty(); }
  [[nodiscard]] Sum<Cell> top() const { return sum_of(heap_.front()); }

  /// Pops (u^α, v^β), and pushes (u^α, v^(β+1)) if V goes on.
  void advance() {
    run_.poller.step();
    const auto later = [this](Entry a, Entry b) {
      return std::is_gt(run_.numbers.compare(sum_of(a), sum_of(b)));
    };
    std::pop_heap(heap_.begin(), heap_.end(), later);
    const Entry alpha = heap_.back();
    if (++betas_[alpha] == v_.size()) {
      heap_.pop_back();
      return;
    }
    add_up(alpha);
    std::push_heap(heap_.begin(), heap_.end(), later);
  }

  /// Advances past every pair whose sum is that of the top, and puts them in `pairs`. The vectors
  /// of V differ, so there are at most |U|.
  void take_equal(std::vector<Entry>& pairs) {
    Sum<Cell> w = top();
    Cell* const spare = sums_[u_.size()];
    std::copy_n(w.cells, sums_.width(), spare);
    w.cells = spare;
    pairs.clear();
    do {
      append_pair(heap_.front(), pairs);
      advance();
    } while (!empty() && std::is_eq(run_.numbers.compare(top(), w)));
  }

  [[nodiscard]] trace::Entries contents() const {
    trace::Entries pairs;
    for (const Entry alpha : heap_) append_pair(alpha, pairs);
    return pairs;
  }

 private:
  [[nodiscard]] Entry partner(Entry alpha) const { return v_order_[betas_[alpha]]; }
  [[nodiscard]] Sum<Cell> sum_of(Entry alpha) const {
    return {sums_[alpha], {&u_.ways, alpha}, {&v_.ways, partner(alpha)}};
  }
  void add_up(Entry alpha) {
    run_.numbers.add(u_.vectors[alpha], v_.vectors[partner(alpha)], sums_[alpha]);
  }
  void append_pair(Entry alpha, std::vector<Entry>& pairs) const {
    pairs.push_back(alpha);
    pairs.push_back(partner(alpha));
  }

  const Table<Numbers>& u_;
  const Table<Numbers>& v_;
  Run<Numbers>& run_;
  std::vector<Entry> heap_;  // Entries of U.
  std::vector<Entry> v_order_;
  std::vector<Entry> betas_;  // For each entry of U, how far along `v_order_` it has come.
  Rows<Cell> sums_;           // For each entry of U, its present sum; and one to spare.
};

/// VectorSumEquality(U, V, S, T): the quartets with u + v = s + t, in blocks.
///
/// Each queue goes by the sizes of its own two tables, where the paper prints |V| or |T| for
/// others. MIN1, MIN2 and their sum are the same for all three algorithms: see Collector.
template <class Numbers>
void vector_sum_equality(const Table<Numbers>& u, const Table<Numbers>& v, const Table<Numbers>& s,
                         const Table<Numbers>& t, Run<Numbers>& run) {
  SumQueue<Numbers> q1(u, v, run);
  SumQueue<Numbers> q2(s, t, run);
  run.poller.begin("merging", static_cast<double>(u.size() * v.size() + s.size() * t.size()));
  std::vector<Entry> left;
  std::vector<Entry> right;
  while (!q1.empty() && !q2.empty()) {
    const auto order = run.numbers.compare(q1.top(), q2.top());
    if (run.observer) run.observer(trace::TopsCompared{q1.contents(), q2.contents(), order});
    if (std::is_lt(order)) {
      q1.advance();
    } else if (std::is_gt(order)) {
      q2.advance();
    } else {
      q1.take_equal(left);
      q2.take_equal(right);
      if (!run.output(left, right)) return;
    }
  }
}

}  // namespace exact01::paper
