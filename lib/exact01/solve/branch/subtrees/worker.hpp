#pragma once

#include <cstddef>
#include <memory>

#include "exact01/solve/branch/subtrees/messages.hpp"
#include "exact01/solve/branch/tree/search.hpp"

namespace exact01::branch {

/// What `search` has done so far, as the report that opens a search by subtrees. Its root must be
/// split, or all its nodes settled. This ends it.
Report report_of_top(Search& search, Reductions reductions);

/// One thread's search. It takes subtrees one after another, and keeps its cuts, clauses and
/// pseudocosts, but nothing of their trees. After it has thrown it is of no more use.
class Worker {
 public:
  /// What `task` refers to must outlive the worker. Throws Stopped or Malformed.
  Worker(const Task& task, const RootState& root);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  /// Works on the first subtrees of `order`. If it throws Stopped, `report` is still right.
  void carry_out(const Order& order, Report& report);
  /// Has the leaf solver try the whole tree, which has taken so much `work`, on `threads`.
  void offer_root(double work, unsigned threads, const Order& order, Report& report);

 private:
  void reporting(const Order& order, Report& report, const std::function<void()>& work);
  void search_subtree(const Order& order, std::size_t k, Report& report);
  [[nodiscard]] bool is_time_to_report(const Order& order) const;
  void take_piece(const Node& top, SubtreeId id, const Order& order, Report& report);

  Budget budget_;
  Task task_;
  std::unique_ptr<Search> search_;
  double work_at_order_ = 0;
  std::size_t visits_ = 0;  // To nodes of the present subtree.
};

}  // namespace exact01::branch
