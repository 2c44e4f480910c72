#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "exact01/checker/node.hpp"
#include "exact01/checker/replay/equations.hpp"

namespace exact01::checker {

/// What the steps of a proof speak of: the model after expansion and reductions.
struct Problem {
  const Model& model;
  const Conditions& conditions;
  const Goal& goal;
};

/// One thread's place in a proof: a Node, and the rules that close it by a search.
class StepChecker {
 public:
  /// `begin_replay` is called before each search, and says which shard of it to replay.
  StepChecker(const Problem& problem, const Budget& budget, std::function<Shard()> begin_replay);
  StepChecker(const StepChecker&) = delete;
  StepChecker& operator=(const StepChecker&) = delete;

  /// Throws Rejection, or Stopped. After that the object is of no more use.
  void check(const Step& step);
  /// Leaves the present node. The caller vouches that another thread checks its steps.
  void skip_node() { node_.close(); }

  [[nodiscard]] bool is_open() const { return node_.is_open(); }
  /// The points that its replays have counted.
  [[nodiscard]] const Integer& count() const { return count_; }

 private:
  template <typename Rule>
  void apply(const Rule& step) {
    node_.apply(step);
  }
  void apply(const TablesStep& step);
  void apply(const LatticeStep& step);
  Equations equations(const std::vector<std::size_t>& variables);
  void close_by_search(const std::function<Integer(Shard)>& search);
  [[noreturn]] void reject_for(const Point& point);

  Problem problem_;
  Poller poller_;
  std::function<Shard()> begin_replay_;
  Node node_;
  Integer count_;
};

}  // namespace exact01::checker
