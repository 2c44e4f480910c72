#pragma once

#include <optional>

#include "exact01/solve/branch/task.hpp"

namespace exact01::branch {

/// Such as "3400 nodes, best 11, bound 9.5, gap 13.6%". `bound` is a cost.
Progress progress_of(const Task& task, const std::optional<Rational>& bound);

}  // namespace exact01::branch
