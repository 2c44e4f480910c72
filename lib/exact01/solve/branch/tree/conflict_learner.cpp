#include "exact01/solve/branch/tree/conflict_learner.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace exact01::branch {
namespace {

constexpr std::size_t nowhere = SIZE_MAX;

}  // namespace

void ConflictLearner::index_trail() {
  const std::vector<BoundChange>& trail = space_.box.trail();
  latest_.assign(2 * space_.problem.variable_count(), nowhere);
  at_root_.resize(latest_.size());
  previous_.resize(trail.size());
  is_blamed_.assign(trail.size(), false);
  blamed_ = blamed_at_node_ = 0;
  for (std::size_t k = space_.tree.root_mark(); k < trail.size(); ++k) {
    const std::size_t slot = slot_of(trail[k].variable, trail[k].end);
    previous_[k] = std::exchange(latest_[slot], k);
    if (previous_[k] == nowhere) {
      at_root_[slot] = trail[k].value != nullptr ? trail[k].value->approximate : HUGE_VAL;
    }
  }
  space_.other_work +=
      1e-9 * static_cast<double>(latest_.size() + 20 * (trail.size() - space_.tree.root_mark()));
}

/// Blames the bounds under which `terms` are too large, but for those that the `excess` can spare.
void ConflictLearner::blame(const std::vector<std::pair<std::size_t, double>>& terms,
                            double excess) {
  std::vector<std::pair<double, std::size_t>> moves;
  for (const auto& [j, coefficient] : terms) {
    const End end = least_end(coefficient);
    const std::size_t k = latest_[slot_of(j, end)];
    if (k == nowhere || is_blamed_[k]) continue;
    const double moved = space_.box.end_of(j, end) - at_root_[slot_of(j, end)];
    const double part = std::abs(coefficient * moved);
    moves.emplace_back(std::isnan(part) ? HUGE_VAL : part, k);
  }
  std::sort(moves.begin(), moves.end(), [](const auto& a, const auto& b) {
    return a.first != b.first ? a.first < b.first : a.second > b.second;
  });
  space_.other_work += 1e-9 * static_cast<double>(8 * terms.size() + 40 * moves.size());
  excess *= 1 - 1e-6;
  for (const auto& [part, k] : moves) {
    if ((excess -= part) > 0) continue;
    is_blamed_[k] = true;
    ++blamed_;
    if (k >= space_.tree.trail_mark()) ++blamed_at_node_;
  }
}

/// The box is as it was before `change`. False if no side accounts for that.
bool ConflictLearner::blame_reason(const BoundChange& change) {
  const RowSide side = change.implied_by;
  if (!side.exists()) return false;
  const Constraint& row = space_.problem.constraint(side.constraint());
  // The side is broken if the variable lies just beyond its new bound.
  const double step = space_.problem.is_integer(change.variable) ? 1 : 0;
  const double beyond = change.value->approximate + (change.end == End::upper ? step : -step);
  double excess = -row.approximate_limit(side.sign());
  std::vector<std::pair<std::size_t, double>> terms;
  terms.reserve(row.entries.size());
  for (const Entry& entry : row.entries) {
    const double coefficient = side.sign() * entry.approximate;
    if (entry.variable == change.variable) {
      excess += coefficient * beyond;
    } else {
      excess += coefficient * space_.box.end_of(entry.variable, least_end(coefficient));
      terms.emplace_back(entry.variable, coefficient);
    }
  }
  if (terms.size() == row.entries.size() || !(excess > -1e-6)) return false;
  if (row.condition) terms.push_back(decisive_term(*row.condition));
  blame(terms, excess);
  return true;
}

/// Goes back along the trail, replacing blamed bounds by their reasons, until only binaries are
/// left, and of the node's own only one: its first unique implication point.
std::optional<ConflictLearner::Analysis> ConflictLearner::analyse(
    const Contradiction& contradiction) {
  // Long clauses seldom propagate.
  const std::size_t longest = 10 + std::min<std::size_t>(30, space_.problem.variable_count() / 50);
  Box& box = space_.box;
  index_trail();
  blame(contradiction.terms, contradiction.excess);
  Analysis analysis;
  for (std::size_t k = box.trail().size(); blamed_ > 0 && k-- > space_.tree.root_mark();) {
    const BoundChange change = box.bound(box.trail()[k].variable, box.trail()[k].end);
    box.undo_to(k);
    latest_[slot_of(change.variable, change.end)] = previous_[k];
    if (!is_blamed_[k]) continue;
    --blamed_;
    const bool is_at_node = k >= space_.tree.trail_mark();
    if (is_at_node) --blamed_at_node_;
    const bool is_binary = previous_[k] == nowhere && box.is_binary(change.variable) &&
                           latest_[slot_of(change.variable, opposite(change.end))] == nowhere;
    if (is_binary) brancher_.observe_conflict(change.variable);
    if ((!is_binary || blamed_at_node_ > 0) && blame_reason(change)) {
      analysis.reasons.push_back(change.implied_by);
    } else if (is_binary && analysis.culprits.size() < longest) {
      analysis.culprits.push_back(Literal::after_moving(change.variable, change.end));
    } else {
      return std::nullopt;
    }
  }
  return analysis;
}

void ConflictLearner::add_clause(const Analysis& analysis, const Combination& sum) {
  LiteralSum clause{.side = analysis.culprits.size() - 1};
  for (const Literal literal : analysis.culprits) clause.add(space_.box, literal);
  const auto refute = [&](std::size_t contrary) -> std::optional<StepId> {
    Propagator& propagator = space_.propagator;
    std::optional<StepId> closing = propagator.visit({contrary, 1}, Reach::integers);
    for (auto side = analysis.reasons.rbegin(); !closing && side != analysis.reasons.rend();
         ++side) {
      closing = propagator.visit(*side, Reach::everything);
    }
    if (closing) return closing;
    space_.deducer.combine(sum);
    if (!space_.deducer.is_contradiction()) return std::nullopt;
    return space_.deducer.record_closing();
  };
  const std::optional<std::size_t> index =
      space_.deducer.prove_cut(clause.left, clause.side, refute);
  if (!index) return;
  space_.problem.watch(*index);
  space_.propagator.uses(*index) = 0;
  clauses_.push_back(*index);
  ++learned_;
  space_.task.count(Technique::conflict_learning);
  if (clause.left.size() > 1) return;
  const std::size_t mark = space_.box.trail().size();
  std::optional<StepId> closing = space_.propagator.visit({*index, 1}, Reach::integers);
  if (!closing) closing = space_.propagator.run_since(mark, Reach::integers);
  if (closing) space_.tree.close(space_.tree.root(), *closing);
}

/// Forgets the older clauses that have been of no use since the last review, and more if need be.
void ConflictLearner::review_clauses() {
  constexpr std::size_t most_kept = 500;
  std::vector<std::size_t> kept;
  for (std::size_t k = clauses_.size(); k-- > 0;) {
    const unsigned uses = std::exchange(space_.propagator.uses(clauses_[k]), 0);
    used_ += uses;
    if (kept.size() < most_kept && (uses > 0 || kept.size() < most_kept / 5)) {
      kept.push_back(clauses_[k]);
    } else {
      space_.problem.remove_cut(clauses_[k]);
    }
  }
  clauses_.assign(kept.rbegin(), kept.rend());
}

void ConflictLearner::adopt(const std::vector<std::size_t>& places) {
  const Problem& problem = space_.problem;
  for (const std::size_t i : places) {
    if (problem.is_cut(i) && !std::ranges::binary_search(problem.active(), i) &&
        std::ranges::find(clauses_, i) == clauses_.end()) {
      clauses_.push_back(i);
    }
  }
}

void ConflictLearner::learn_from(Node& node) {
  constexpr std::size_t attempts_between_reviews = 200;
  // Learning gets more of the time where its clauses turn out to be used.
  const double share = std::min(0.3, 0.01 + 0.03 * used_ / (1 + static_cast<double>(attempts_)));
  if (node.parent == nullptr || learned_ >= most_clauses_learned || !space_.may_learn ||
      allowance_.left(share, 0.003) <= 0)
    return;
  const Allowance::Charge charge(allowance_);
  const std::optional<Contradiction> contradiction = space_.deducer.contradiction();
  if (!contradiction) return;
  const std::optional<Analysis> analysis = analyse(*contradiction);
  space_.tree.enter(space_.tree.root());
  // A clause that names every split on the path says nothing new.
  if (analysis && !analysis->culprits.empty() && analysis->culprits.size() < node.depth) {
    add_clause(*analysis, contradiction->sum);
  }
  if (++attempts_ % attempts_between_reviews == 0) review_clauses();
}

}  // namespace exact01::branch
