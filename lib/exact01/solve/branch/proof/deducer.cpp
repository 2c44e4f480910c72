#include "exact01/solve/branch/proof/deducer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact01/runtime/errors.hpp"

namespace exact01::branch {
namespace {

/// A wide domain must shrink by this share, or propagation would creep.
constexpr double marked_gain = 0.05;
/// Longer denominators in a bound would slow every later step.
constexpr std::size_t longest_denominator_bits = 96;

bool is_marked_gain(const Box& box, std::size_t j, End end, const Rational& limit) {
  const double old = box.at(j, end)->approximate;
  const double width = box.is_finite(j) ? box.width(j) : std::abs(old);
  return std::abs(approximate(limit) - old) >= marked_gain * std::max(width, 1e-3);
}

/// A larger side is still valid, and a short one keeps later sums short.
Rational shortened(const Rational& side, const Constraint& cut) {
  constexpr std::size_t short_bits = 20;
  if (mpz_sizeinbase(mpq_denref(raw(side)), 2) <= short_bits) return side;
  const Integer grid = cut.shift > 8 ? 1 : 1U << short_bits;
  return ratio(round_up(side * grid), grid);
}

LinearForm negated(LinearForm terms) {
  for (Term& term : terms) term.coefficient = -term.coefficient;
  return terms;
}

}  // namespace

Deducer::Deducer(Problem& problem, Box& box, ProofLog& proof_log)
    : problem_(problem),
      box_(box),
      proof_log_(proof_log),
      coefficients_(problem.variable_count()),
      in_support_(problem.variable_count()) {}

void Deducer::clear() {
  for (const std::size_t j : support_) {
    mpz_set_ui(raw(coefficients_[j]), 0);
    in_support_[j] = 0;
  }
  support_.clear();
  conditions_.clear();
  box_version_.reset();
  cutoff_weight_ = 0;
  excess_ = 0;
  whole_excess_ = 0;
  unbounded_terms_ = 0;
}

void Deducer::add(const std::vector<Entry>& entries, const Integer& multiplier) {
  products_ += entries.size() + 4;
  for (const Entry& entry : entries) {
    if (std::exchange(in_support_[entry.variable], 1) == 0) support_.push_back(entry.variable);
    mpz_addmul(raw(coefficients_[entry.variable]), raw(entry.exact), raw(multiplier));
  }
}

void Deducer::heed_condition(BinaryLiteral condition, const Constraint* local) {
  const bool is_supposed = local != nullptr && local->entries.size() == 1 &&
                           local->entries[0].variable == condition.variable &&
                           local->entries[0].exact == 1 &&
                           (condition.value ? local->lower == 1 : local->upper == 0);
  if (is_supposed) return;
  if (box_.truth_of(condition) == true) {
    conditions_.push_back(condition);
  } else {
    unbounded_terms_ += 2;  // Then no member draws a conclusion.
  }
}

void Deducer::add_constraints(const Combination& sum, const Constraint* local) {
  for (const auto& [i, multiplier] : sum) {
    const Constraint& row = i == local_constraint ? *local : problem_.constraint(i);
    add(row.entries, multiplier);
    if (row.condition) heed_condition(*row.condition, local);
    if (i == problem_.cutoff_index() && multiplier.sign() > 0) {
      cutoff_weight_ += multiplier;
      continue;
    }
    const Bound& side = row.side(multiplier.sign());
    if (!side) throw InternalFault("a combination takes an infinite side");
    if (is_integer(*side)) {
      mpz_submul(raw(whole_excess_), mpq_numref(raw(*side)), raw(multiplier));
    } else {
      excess_ -= *side * multiplier;
    }
  }
}

void Deducer::minimise_over_box() {
  for (const std::size_t j : support_) {
    const Integer& coefficient = coefficients_[j];
    if (coefficient.is_zero()) continue;
    const Value* value = box_.at(j, least_end(coefficient.sign()));
    if (value == nullptr) {
      ++unbounded_terms_;
    } else if (is_integer(value->exact)) {
      mpz_addmul(raw(whole_excess_), mpq_numref(raw(value->exact)), raw(coefficient));
    } else {
      excess_ += value->exact * coefficient;
    }
  }
  // Adding a multiple of the denominator leaves the fraction in lowest terms.
  mpz_addmul(mpq_numref(raw(excess_)), mpq_denref(raw(excess_)), raw(whole_excess_));
}

void Deducer::combine(const Combination& sum) {
  clear();
  sum_ = sum;
  box_version_ = box_.version();
  add_constraints(sum);
  minimise_over_box();
}

bool Deducer::has_side() const {
  return cutoff_weight_.is_zero() || problem_.cutoff().upper.has_value();
}

bool Deducer::is_strict() const {
  return !cutoff_weight_.is_zero() && problem_.cutoff_is_strict();
}

Rational Deducer::slack() const {
  if (cutoff_weight_.is_zero()) return -excess_;
  return *problem_.cutoff().upper * cutoff_weight_ - excess_;
}

std::optional<Rational> Deducer::cost_bound() const {
  if (unbounded_terms_ != 0 || cutoff_weight_.is_zero()) return std::nullopt;
  return problem_.attainable(problem_.cost_of_terms(excess_ / cutoff_weight_));
}

bool Deducer::is_contradiction() const {
  if (unbounded_terms_ != 0 || !has_side()) return false;
  if (cutoff_weight_.is_zero()) return excess_.sign() > 0;
  return slack().sign() < (is_strict() ? 1 : 0);
}

std::optional<Contradiction> Deducer::contradiction() const {
  if (box_version_ != box_.version() || !is_contradiction()) return std::nullopt;
  Contradiction found{.sum = sum_, .excess = -approximate(slack())};
  for (const std::size_t j : support_) {
    if (!coefficients_[j].is_zero()) found.terms.emplace_back(j, approximate(coefficients_[j]));
  }
  for (const BinaryLiteral condition : conditions_) found.terms.push_back(decisive_term(condition));
  return found;
}

bool Deducer::holds_on_box(std::size_t i) const {
  const Constraint& row = problem_.constraint(i);
  for (const int sign : {1, -1}) {
    if (!row.side(sign)) continue;
    Integer whole;
    Rational extreme;
    for (const Entry& entry : row.entries) {
      const Value* value = box_.at(entry.variable, least_end(-sign * entry.exact.sign()));
      if (value == nullptr) return false;
      if (is_integer(value->exact)) {
        mpz_addmul(raw(whole), mpq_numref(raw(value->exact)), raw(entry.exact));
      } else {
        extreme += value->exact * entry.exact;
      }
    }
    extreme += whole;
    if (sign > 0 ? extreme > *row.upper : extreme < *row.lower) return false;
  }
  return true;
}

void Deducer::rely_on_box(std::optional<std::size_t> except) {
  for (const BinaryLiteral condition : conditions_) {
    proof_log_.rely_on(box_.bound(condition.variable, moved_by(condition)).reason);
  }
  for (const std::size_t j : support_) {
    const int sign = coefficients_[j].sign();
    if (sign != 0 && j != except) proof_log_.rely_on(box_.bound(j, least_end(sign)).reason);
  }
}

StepId Deducer::record_closing() {
  rely_on_box();
  return proof_log_.record(sum_);
}

const Value* Deducer::implied_bound(std::size_t j, const Rational& slack, Reach reach) {
  const Integer& coefficient = coefficients_[j];
  const End end = opposite(least_end(coefficient.sign()));
  const Value* start = box_.at(j, opposite(end));
  const Value* old = box_.at(j, end);
  const bool integer = problem_.is_integer(j);
  if (!integer && reach < (old != nullptr ? Reach::continuous : Reach::integers)) return nullptr;

  if (!integer && keeps_to_vipr_ && is_strict()) return nullptr;

  Rational limit = slack / coefficient;
  if (start != nullptr) limit += start->exact;
  if (integer && is_strict() && is_integer(limit)) limit -= coefficient.sign();
  if (old != nullptr && (end == End::upper ? limit >= old->exact : limit <= old->exact)) {
    return nullptr;
  }
  if (reach != Reach::everything) {
    if (!integer && mpz_sizeinbase(mpq_denref(raw(limit)), 2) > longest_denominator_bits) {
      return nullptr;
    }
    const bool any_gain_counts =
        old == nullptr || (integer && (start == nullptr || box_.width(j) <= widest_for_any_gain));
    if (!any_gain_counts && !is_marked_gain(box_, j, end, limit)) return nullptr;
  }
  return box_.inward(j, end, limit);
}

bool Deducer::tighten(Reach reach) {
  if (unbounded_terms_ > 1 || !has_side()) return false;
  const Rational room = slack();
  const Integer whole_room = is_strict() ? round_up(room) - 1 : round_down(room);
  std::vector<BoundChange> changes;
  for (const std::size_t j : support_) {
    const int sign = coefficients_[j].sign();
    if (sign == 0 || box_.is_fixed(j)) continue;
    const Value* value = box_.at(j, least_end(sign));
    // An unbounded term leaves room for every other one.
    if (unbounded_terms_ == 1 && value != nullptr) continue;
    if (box_.is_binary(j)) {
      if (mpz_cmpabs(raw(coefficients_[j]), raw(whole_room)) <= 0) continue;
    } else {
      value = implied_bound(j, room, reach);
    }
    if (value != nullptr) changes.push_back({j, opposite(least_end(sign)), value});
  }
  if (changes.empty()) return false;

  std::vector<std::size_t> variables;
  variables.reserve(changes.size());
  for (const BoundChange& change : changes) variables.push_back(change.variable);
  rely_on_box(variables.size() == 1 ? std::optional(variables[0]) : std::nullopt);
  const StepId step = proof_log_.record(sum_, std::move(variables));
  products_ += 50 + 10 * changes.size();
  notes_->steps.push_back(step);
  for (BoundChange& change : changes) {
    change.reason = step;
    if (sum_.size() == 1) change.implied_by = {sum_[0].constraint, sum_[0].value.sign()};
    box_.tighten(change);
    notes_->changes.push_back(change);
  }
  return true;
}

StepId Deducer::close_crossed(std::size_t j) {
  proof_log_.rely_on(box_.bound(j, End::lower).reason);
  proof_log_.rely_on(box_.bound(j, End::upper).reason);
  return proof_log_.record(Combination());
}

StepId Deducer::close_by_search(Step step) {
  for (const StepId reason : box_.reasons()) proof_log_.rely_on(reason);
  return proof_log_.record(std::move(step));
}

void Deducer::declare_integer(std::size_t row, std::size_t j) {
  notes_->steps.push_back(proof_log_.record(IntegralStep{row, j}));
  proof_log_.rely_from_now_on(notes_->steps.back());
  problem_.mark_integer(j);
  for (const End end : {End::lower, End::upper}) {
    const Value* value = box_.at(j, end);
    if (value != nullptr) box_.tighten({j, end, box_.inward(j, end, value->exact)});
  }
}

void Deducer::fold_fixed_variables() {
  std::vector<const Rational*> values(problem_.variable_count());
  for (std::size_t j = 0; j < values.size(); ++j) {
    if (!box_.is_fixed(j) || !is_integer(box_.at(j, End::lower)->exact)) continue;
    values[j] = &box_.at(j, End::lower)->exact;
    // The checker keeps the terms, so it must know their values in every later step.
    for (const End end : {End::lower, End::upper})
      proof_log_.rely_from_now_on(box_.bound(j, end).reason);
  }
  problem_.fold_fixed(values);
  clear();
}

std::optional<Rational> Deducer::cut_side(const LinearForm& left, const Derivation& derivation,
                                          const Constraint* local) {
  // b/q + max (d − a/q)·x = −(min (a − q d)·x − b) / q, and the bracket is the excess.
  const Constraint cut(left, Bound(), Bound());
  if (cut.scale != 1) throw InternalFault("a cut has a fractional coefficient");
  clear();
  add_constraints(derivation.sum, local);
  add(cut.entries, -derivation.divisor);
  minimise_over_box();
  if (unbounded_terms_ != 0 || !has_side()) return std::nullopt;
  rely_on_box();
  const Rational side = slack() / derivation.divisor;
  return takes_integer_values(left) ? Rational(round_down(side)) : shortened(side, cut);
}

bool Deducer::takes_integer_values(const LinearForm& terms) const {
  return std::all_of(terms.begin(), terms.end(), [&](const Term& term) {
    return problem_.is_integer(term.variable) && is_integer(term.coefficient);
  });
}

std::optional<StepId> Deducer::close_by_rounding(CutStep cut) {
  Combination sum = cut.derivation.sum;
  for (Multiplier& multiplier : sum) multiplier.value = -multiplier.value;
  Integer divisor = cut.derivation.divisor;
  const std::optional<std::size_t> rounded = add_cut(std::move(cut));
  if (!rounded) return std::nullopt;
  sum.push_back({*rounded, std::move(divisor)});
  combine(sum);
  const std::optional<StepId> closing =
      is_contradiction() ? std::optional(record_closing()) : std::nullopt;
  problem_.remove_cut(*rounded);
  clear();
  return closing;
}

std::size_t Deducer::keep_cut(const LinearForm& left, const Rational& side, StepId origin) {
  notes_->steps.push_back(origin);
  products_ += 200 + 30 * left.size();
  return problem_.add_cut(left, side, origin);
}

std::optional<std::size_t> Deducer::add_cut(CutStep cut) {
  const std::optional<Rational> side = cut_side(cut.left, cut.derivation, nullptr);
  if (!side) return std::nullopt;
  const LinearForm left = cut.left;
  return keep_cut(left, *side, proof_log_.record(std::move(cut)));
}

std::optional<std::size_t> Deducer::add_cut(SplitCutStep cut, double useful_below) {
  if (!takes_integer_values(cut.on.terms)) return std::nullopt;
  const Constraint down(cut.on.terms, Bound(), Rational(cut.on.threshold));
  const Constraint up(cut.on.terms, Rational(cut.on.threshold + 1), Bound());
  const std::optional<Rational> below = cut_side(cut.left, cut.down, &down);
  const std::optional<Rational> above = cut_side(cut.left, cut.up, &up);
  if (!below || !above || !(approximate(std::max(*below, *above)) < useful_below)) {
    proof_log_.forget_premises();
    return std::nullopt;
  }
  const LinearForm left = cut.left;
  return keep_cut(left, std::max(*below, *above), proof_log_.record(std::move(cut)));
}

/// An integer that cannot be above `side` is at most `side`. Returns the lemma's step.
std::optional<StepId> Deducer::prove(const LinearForm& left, const Integer& side,
                                     const std::function<std::optional<StepId>(StepId)>& refute) {
  if (!takes_integer_values(left)) throw InternalFault("a lemma is not on integers");
  const std::size_t mark = box_.trail().size();
  const StepId supposition = proof_log_.record_supposition();
  Notes supposed;
  Notes* const outer = std::exchange(notes_, &supposed);
  const std::optional<StepId> closing = refute(supposition);
  notes_ = outer;
  box_.undo_to(mark);
  clear();
  if (!closing) {
    proof_log_.withdraw(supposition);
    return std::nullopt;
  }
  supposed.steps.push_back(*closing);
  return proof_log_.record_lemma(supposition, {negated(left), -side - 1},
                                 std::move(supposed.steps));
}

bool Deducer::prove_bound(std::size_t j, End end, const Integer& limit,
                          const std::function<std::optional<StepId>()>& refute) {
  const int sign = end == End::upper ? 1 : -1;
  const Rational beyond(limit + sign);
  if (box_.clamp(j, beyond) != beyond || box_.clamp(j, Rational(limit)) != limit) return false;
  const std::optional<StepId> lemma = prove({{j, sign}}, sign * limit, [&](StepId) {
    box_.tighten({j, opposite(end), box_.inward(j, opposite(end), beyond)});
    return refute();
  });
  if (!lemma) return false;
  notes_->steps.push_back(*lemma);
  notes_->changes.push_back({j, end, box_.inward(j, end, Rational(limit)), *lemma});
  box_.tighten(notes_->changes.back());
  return true;
}

std::optional<std::size_t> Deducer::prove_cut(
    const LinearForm& left, const Integer& side,
    const std::function<std::optional<StepId>(std::size_t)>& refute) {
  const std::optional<StepId> lemma = prove(left, side, [&](StepId supposition) {
    const std::size_t contrary = problem_.add_cut(negated(left), Rational(-side - 1), supposition);
    problem_.watch(contrary);
    const std::optional<StepId> closing = refute(contrary);
    problem_.remove_cut(contrary);
    return closing;
  });
  if (!lemma) return std::nullopt;
  return keep_cut(left, Rational(side), *lemma);
}

}  // namespace exact01::branch
