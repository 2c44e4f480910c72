#include "exact01/solve/branch/driver.hpp"

namespace exact01::branch {

Driver::Driver(Task& task) : task_(task) {
  if (task.enumerates()) {
    main_ = &counting_.emplace(task);
  } else {
    main_ = &by_relaxation_.emplace(task);
  }
}

void Driver::step() {
  if (has_levels_.value_or(false) && !by_levels_) by_levels_.emplace(task_);
  const bool levels_turn = by_levels_ && by_levels_->has_turn(main_->space().work());
  (levels_turn ? *by_levels_ : *main_).step();
  if (!has_levels_) has_levels_ = LevelSearch::suits(main_->space());
}

double Driver::work() {
  return main_->space().work() + (by_levels_ ? by_levels_->space().work() : 0);
}

Search& Driver::leader() {
  if (!by_levels_ || main_->is_finished()) return *main_;
  if (by_levels_->is_finished()) return *by_levels_;
  const Value* main_bound = main_->open_bound();
  const Value* level_bound = by_levels_->open_bound();
  const bool levels_lead =
      level_bound != nullptr && (main_bound == nullptr || is_less(main_bound, level_bound));
  return levels_lead ? *by_levels_ : *main_;
}

std::optional<Rational> Driver::proved_bound() {
  const Value* bound = task_.optimises() ? leader().open_bound() : nullptr;
  if (bound == nullptr) return std::nullopt;
  if (task_.incumbent.point() && task_.incumbent.cost() < bound->exact) {
    return task_.incumbent.cost();
  }
  return bound->exact;
}

}  // namespace exact01::branch
