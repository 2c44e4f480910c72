#pragma once

#include <condition_variable>
#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "exact01/solve/branch/subtrees/coordinator.hpp"
#include "exact01/solve/branch/subtrees/worker.hpp"
#include "exact01/solve/distributed/ranks.hpp"

namespace exact01::branch {

/// How many of the budget's threads have room for a worker on this task.
unsigned affordable_threads(const Task& task);

/// Runs a coordinator's subtrees on the threads of this process, and on other ranks.
class Crew {
 public:
  /// `task` is on the model as it is searched. All of these must outlive the crew.
  Crew(const Task& task, Coordinator& coordinator, Channel* ranks);

  /// Works until the coordinator is done or `should_pause`, which is asked after each report and by
  /// one thread at a time. However it ends, the checkpoint is saved. Throws Stopped.
  void run(const std::function<bool()>& should_pause);

 private:
  class RankDealer;
  struct Local {
    std::size_t author = 0;
    std::unique_ptr<Worker> worker;
  };

  void run_locally();
  void work(Local& local);
  void carry_out(Local& local, const std::function<void(Worker&, Report&)>& job);
  std::optional<Order> wait_for_order(std::size_t author);
  void book(Report report);
  void halting_on_failure(const std::function<void()>& part);
  [[nodiscard]] bool root_offer_is_due() const;

  const Task& task_;
  Coordinator& coordinator_;
  Channel* ranks_;
  std::vector<Local> locals_;

  std::mutex mutex_;  // Guards the coordinator, and all below.
  std::condition_variable changed_;
  std::function<bool()> should_pause_;
  bool is_halted_ = false;
  double next_root_offer_ = HUGE_VAL;
};

}  // namespace exact01::branch
