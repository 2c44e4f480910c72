#include "exact01/solve/branch/subtrees/top_watch.hpp"

namespace exact01::branch {
namespace {

// Shards cannot pass work on, so they wait longer for enough subtrees to even out.
constexpr std::size_t subtrees_per_shard = 64;
constexpr double longest_top_for_shards = 8;
/// A step that a limit cuts short leaves nothing fit to save, so the top ends this much before one.
constexpr double seconds_to_save = 1;

}  // namespace

bool TopWatch::is_over(Driver& driver, const Spread& spread) {
  Workspace& space = driver.leader().space();
  const Task& task = space.task;
  if (space.tree.root().state != Node::State::split) work_at_root_ = driver.work();
  // A list must come in the same order on any number of threads.
  if (space.tree.root().state != Node::State::split || task.options.list) return false;
  const double work = driver.work() - work_at_root_;
  const bool is_due = work >= task.tactics.work_for_top;
  if (spread.shard) {
    return is_due && (work >= longest_top_for_shards * task.tactics.work_for_top ||
                      space.tree.open_nodes() >= subtrees_per_shard * spread.shard->of);
  }
  if (spread.checkpoint)
    return is_due || task.budget.seconds_left().value_or(HUGE_VAL) < seconds_to_save;
  const bool is_cramped =
      8 * space.proof_log.published_bytes() > static_cast<double>(task.budget.memory_limit());
  return is_cramped || (is_due && (spread.ranks != nullptr || !driver.is_better_left_whole()));
}

}  // namespace exact01::branch
