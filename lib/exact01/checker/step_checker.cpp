#include "exact01/checker/step_checker.hpp"

#include <fmt/core.h>

#include <string>
#include <utility>
#include <variant>

#include "exact01/checker/rejection.hpp"
#include "exact01/checker/replay/lattice.hpp"
#include "exact01/checker/replay/tables.hpp"

namespace exact01::checker {

StepChecker::StepChecker(const Problem& problem, const Budget& budget,
                         std::function<Shard()> begin_replay)
    : problem_(problem),
      poller_(budget),
      begin_replay_(std::move(begin_replay)),
      node_(problem.model, problem.conditions, problem.goal, poller_) {}

void StepChecker::check(const Step& step) {
  if (!node_.is_open()) throw Rejection(Reason::step, "the proof has already ended");
  std::visit([this](const auto& rule) { apply(rule); }, step);
  poller_.spend();
}

void StepChecker::apply(const TablesStep& /*step*/) {
  close_by_search([&](Shard shard) {
    return replay_tables(equations(unfixed_variables(node_.box())), shard, poller_.budget());
  });
}

void StepChecker::apply(const LatticeStep& step) {
  close_by_search([&](Shard shard) {
    return replay_lattice(equations(step.variables), step.x0, step.basis, shard, poller_.budget());
  });
}

Equations StepChecker::equations(const std::vector<std::size_t>& variables) {
  return equations_of(problem_.model, node_.box(), problem_.goal, variables, poller_);
}

void StepChecker::close_by_search(const std::function<Integer(Shard)>& search) {
  if (!node_.is_vacant()) {
    if (problem_.goal.counts) node_.require_countable();
    try {
      count_ += search(begin_replay_());
    } catch (const ExcludedPoint& found) {
      reject_for(found.point);
    }
  }
  node_.close();
}

void StepChecker::reject_for(const Point& point) {
  try {
    check_point(problem_.model, point, "a solution of them", poller_);
    if (!problem_.conditions.bounds.empty()) {
      throw Rejection(Reason::step, "a solution of them may be feasible");
    }
  } catch (const Rejection& outside) {
    throw Rejection(
        Reason::step,
        fmt::format("the equality rows alone do not close this node, and {}", outside.what()));
  }
  std::string found = "the search found a feasible point";
  if (const auto& objective = problem_.model.objective) {
    found += " with objective " +
             to_readable_text(polled_value(objective->terms, point, poller_) + objective->constant);
  }
  throw Rejection(Reason::refuted, found);
}

}  // namespace exact01::checker
