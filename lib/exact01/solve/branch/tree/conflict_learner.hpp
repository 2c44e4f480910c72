#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "exact01/solve/branch/propagation/literal.hpp"
#include "exact01/solve/branch/tree/branching.hpp"

namespace exact01::branch {

/// Each clause lies one split deeper in the proof, and the checker takes a million.
inline constexpr std::size_t most_clauses_learned = 300'000;

/// Finds the few binaries that are to blame for a closed node, and adds the clause that forbids
/// them together, so that propagation closes other nodes for the same reason.
class ConflictLearner {
 public:
  ConflictLearner(Workspace& space, Brancher& brancher) : space_(space), brancher_(brancher) {}

  /// For a node that has just been closed, and is still in force. Afterwards another may be.
  void learn_from(Node& node);

  /// Their places in the Problem.
  [[nodiscard]] const std::vector<std::size_t>& clauses() const { return clauses_; }
  /// Takes those of `places` that hold a cut which is not active.
  void adopt(const std::vector<std::size_t>& places);

 private:
  struct Analysis {
    std::vector<Literal> culprits;
    /// The sides that lead from them to the contradiction, the last first.
    std::vector<RowSide> reasons;
  };

  void index_trail();
  void blame(const std::vector<std::pair<std::size_t, double>>& terms, double excess);
  bool blame_reason(const BoundChange& change);
  std::optional<Analysis> analyse(const Contradiction& contradiction);
  void add_clause(const Analysis& analysis, const Combination& sum);
  void review_clauses();

  Workspace& space_;
  Brancher& brancher_;
  Allowance allowance_{space_};
  std::vector<std::size_t> clauses_;
  std::size_t learned_ = 0;
  double used_ = 0;  // How often the clauses have moved a bound or closed a node.
  std::size_t attempts_ = 0;

  // For each end of each variable: its bound at the root, and its latest place on the trail.
  std::vector<double> at_root_;
  std::vector<std::size_t> latest_;
  // For each place on the trail.
  std::vector<std::size_t> previous_;
  std::vector<bool> is_blamed_;
  std::size_t blamed_at_node_ = 0;
  std::size_t blamed_ = 0;
};

}  // namespace exact01::branch
