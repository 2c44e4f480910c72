#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "exact01/solve/branch/propagation/box.hpp"
#include "exact01/solve/branch/subtrees/messages.hpp"

namespace exact01::branch {

/// The open subtrees of a search, best bound first. One that is lent stays open until it is erased.
class NodePool {
 public:
  /// Among equal bounds the deepest comes first, unless this is called while the pool is empty.
  void prefer_shallow_nodes() { prefers_shallow_ = true; }

  void insert(SubtreeId id, OpenSubtree subtree);
  /// Returns whether it was there.
  bool erase(SubtreeId id);
  void erase_from(const Rational& bound);
  void clear();
  /// Keeps the subtrees that are dealt to this shard, in the order of their bounds.
  void keep_shard(Shard shard);

  /// Adds the best waiting subtree to `order`. If `to_shrink`, it is one of the worst, since those
  /// are the soonest finished.
  void lend(Order& order, bool to_shrink);
  void take_back(SubtreeId id);

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] std::size_t waiting() const { return waiting_.size(); }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }
  /// The least of all, if there are subtrees and each has one.
  [[nodiscard]] std::optional<Rational> bound() const;
  [[nodiscard]] double approximate_waiting_bound() const;

 private:
  struct Entry {
    SubtreeId id;
    std::optional<Value> bound;
    std::size_t depth = 0;
    std::size_t rank = 0;  ///< Among equal bounds.
    std::string node;
  };
  struct Sooner {
    bool operator()(const Entry* a, const Entry* b) const;
  };
  using Queue = std::set<const Entry*, Sooner>;

  static std::size_t bytes_of(const Entry& entry);

  std::map<SubtreeId, Entry> entries_;
  Queue waiting_;
  Queue lent_;
  std::size_t bytes_ = 0;
  bool prefers_shallow_ = false;
};

}  // namespace exact01::branch
