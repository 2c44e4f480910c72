#include "exact01/checker/route.hpp"

#include <utility>
#include <variant>

namespace exact01::checker {
namespace {

/// Names every rule, so that a new one does not compile until it is placed.
struct MoveOf {
  using Move = Route::Move;
  Move operator()(const BoundStep& /*step*/) const { return Move::stay; }
  Move operator()(const CutStep& /*step*/) const { return Move::stay; }
  Move operator()(const SplitCutStep& /*step*/) const { return Move::stay; }
  Move operator()(const IntegralStep& /*step*/) const { return Move::stay; }
  Move operator()(const SplitStep& /*step*/) const { return Move::split; }
  Move operator()(const CloseStep& /*step*/) const { return Move::close; }
  Move operator()(const TablesStep& /*step*/) const { return Move::close; }
  Move operator()(const LatticeStep& /*step*/) const { return Move::close; }
};

}  // namespace

Route::Route(std::span<const Step> steps) {
  for (std::size_t k = 0; k < steps.size(); ++k) add({std::visit(MoveOf(), steps[k]), k, nullptr});
  for (Leg& leg : legs_) {
    if (leg.move != Move::close) leg.step = std::make_shared<const Step>(steps[leg.number]);
  }
}

void Route::append(const Route& next, std::size_t first) {
  for (const auto& [move, number, step] : next.legs_) add({move, first + number, step});
}

void Route::add(Leg leg) {
  if (leg.move == Move::split) {
    down_sides_.push_back(legs_.size() + 1);
  } else if (leg.move == Move::close && down_sides_.empty()) {
    // This finishes a subtree that began before the route did.
    legs_.resize(leading_closes_++);
  } else if (leg.move == Move::close) {
    legs_.resize(down_sides_.back());
    down_sides_.pop_back();
  }
  legs_.push_back(std::move(leg));
}

}  // namespace exact01::checker
