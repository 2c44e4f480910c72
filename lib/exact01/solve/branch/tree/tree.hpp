#pragma once

#include <array>
#include <cstddef>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "exact01/solve/branch/lp/lp_solver.hpp"
#include "exact01/solve/branch/proof/deducer.hpp"

namespace exact01::branch {

struct Node {
  enum class State { open, split, closed, dropped };

  Node* parent = nullptr;
  std::size_t depth = 0;  ///< The splits above it.
  std::size_t level = 0;  ///< The nodes above it, which are fewer in a subtree that was grafted.
  bool is_stock = false;  ///< It stands for all that lies between the root and such a subtree.
  State state = State::open;
  Notes notes;
  StepId closing = no_step;

  /// A cost that nothing here is below, and the step that closes the node under such a cutoff.
  const Value* bound = nullptr;
  StepId bound_step = no_step;

  /// Once split: variable ≤ threshold, and variable ≥ threshold + 1.
  std::size_t variable = 0;
  const Value* threshold = nullptr;
  std::array<Node*, 2> children{};

  // The rest only steers the search.
  std::shared_ptr<const Basis> basis;
  double objective = 0;  ///< Of the relaxation, in the approximate scale.
  double fraction = 0;   ///< How far `variable` was above the threshold.
  double work = 0;       ///< Seconds spent here and below, by the search's own measure.
  double next_offer = 0;
  double tied_work = 0;  ///< On LPs here and below that tie with the cutoff, if this is the first.

  [[nodiscard]] bool is_up() const { return parent->children[1] == this; }
};

struct Outlined {
  const Node* node = nullptr;
  StepId last =
      no_step;  ///< The step that closes it, if it is neither open nor split in the proof.

  [[nodiscard]] bool is_open() const { return last == no_step && node->state == Node::State::open; }
};
/// The nodes of a proof, depth first.
using Outline = std::vector<Outlined>;

/// The search tree, which is also the outline of the proof.
class Tree {
 public:
  Tree(Box& box, ProofLog& proof_log, Deducer& deducer);

  [[nodiscard]] Node& root() { return nodes_.front(); }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  /// From the root to the node whose box is in force.
  [[nodiscard]] const std::vector<Node*>& path() const { return path_; }
  /// The size of the box's trail before that node's own changes.
  [[nodiscard]] std::size_t trail_mark() const { return marks_.back(); }

  /// The size of the box's trail before any split. The node in force must not be the root.
  [[nodiscard]] std::size_t root_mark() const { return marks_[1]; }

  /// Puts the box of `node` in force. False if bounds crossed on the way, which closes it.
  bool enter(Node& node);
  void split(Node& node, std::size_t variable, const Integer& threshold);
  /// Anything below `node` is dropped.
  void close(Node& node, StepId closing);

  /// Drops all below the root, which keeps what has been derived there and is open again.
  void restart();

  /// Frees all below the root, which is then in force and waits for a graft, unless it is closed.
  void clear();
  /// Puts `stock` below the root, and `scion` below that on one side. Returns the scion.
  Node& graft(Node stock, Node scion, bool is_up);

  /// Among nodes with equal bounds the deepest comes first, unless this is called before any split.
  void prefer_shallow_nodes() { prefers_shallow_ = true; }
  /// The open node with the least bound, or null.
  Node* best_open();
  [[nodiscard]] std::size_t open_nodes() const;

  /// Whether `point`, which lies in the box of `node`, lies in a closed node below it.
  [[nodiscard]] static bool is_settled(const Node& node, const Point& point);

  /// From `top` down to the nodes that are open, closed, or excluded by the cutoff `limit`.
  [[nodiscard]] static Outline outline(const Node& top, const std::optional<Rational>& limit);
  /// Appends the outline's selected steps, given so many `constraints` at its top. `at_open` is
  /// called in place of the proof of an open node, with their number there.
  void publish(const Outline& outline, std::size_t constraints, Proof& steps,
               const std::function<void(const Node&, std::size_t)>& at_open);
  /// The steps that close every node under the cutoff `limit`, and no others. This ends the search.
  Proof proof(const std::optional<Rational>& limit, std::size_t first_cut);

 private:
  struct Waiting {
    Node* node = nullptr;
    const Value* bound = nullptr;
    std::size_t order = 0;
  };

  [[nodiscard]] bool comes_later(const Waiting& a, const Waiting& b) const;
  void enqueue(Node& node);

  Box& box_;
  ProofLog& proof_log_;
  Deducer& deducer_;
  std::deque<Node> nodes_;
  std::vector<Waiting> heap_;
  bool prefers_shallow_ = false;
  std::vector<Node*> path_;
  std::vector<std::size_t> marks_;
  Node elsewhere_{.state = Node::State::dropped};  // The sides that a graft leaves to others.
};

}  // namespace exact01::branch
