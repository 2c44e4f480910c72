#pragma once

#include <optional>

#include "exact01/solve/branch/driver.hpp"
#include "exact01/solve/branch/spread.hpp"

namespace exact01::branch {

/// Says when the top of a tree has been searched for long enough to be cut into subtrees. Until
/// then the search can restart, and a short one never needs more than one thread.
class TopWatch {
 public:
  /// To be asked before each step. Under a shard the answer depends on nothing but the model.
  bool is_over(Driver& driver, const Spread& spread);

 private:
  double work_at_root_ = 0;
};

}  // namespace exact01::branch
