#include "exact01/checker/node.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "exact01/checker/rejection.hpp"

namespace exact01::checker {
namespace {

void require_step(bool holds, const char* otherwise) {
  if (!holds) throw Rejection(Reason::step, otherwise);
}

Rational limit_of(const Disjunction& on, Side side) {
  return {side == Side::upper ? on.threshold : on.threshold + 1};
}

/// What the side says of its only variable, if that is binary.
std::optional<BinaryLiteral> literal_of(const Disjunction& on, Side side) {
  if (on.terms.size() != 1 || on.terms[0].coefficient != 1 || on.threshold != 0) return {};
  return BinaryLiteral{on.terms[0].variable, side == Side::lower};
}

}  // namespace

Node::Node(const Model& model, const Conditions& conditions, const Goal& goal, Poller& poller)
    : model_(model),
      conditions_(conditions),
      poller_(poller),
      box_(model),
      sum_(box_.size(), poller) {
  for (const auto& [variable, lower, upper] : goal.region) {
    poller.watch(lower);
    poller.watch(upper);
    box_.tighten(variable, Side::lower, lower);
    box_.tighten(variable, Side::upper, upper);
    if (lower == upper && is_integer(lower)) box_.make_integer(variable);
  }
  constraints_.reserve(model.rows.size() + 1 + conditions.bounds.size());
  for (const Row& row : model.rows) {
    constraints_.emplace_back(row.terms, row.lower, row.upper, poller);
  }
  // Without a cutoff its number stays taken, by a constraint that has no side.
  constraints_.emplace_back();
  if (goal.has_cutoff) {
    poller.watch(goal.limit);
    constraints_.back() = Constraint(goal.cost, {}, goal.limit, poller);
    constraints_.back().strict = true;
    update_cutoff();
  }
  for (const ConditionalBound& bound : conditions.bounds) {
    constraints_.emplace_back(LinearForm{{bound.variable, 1}}, bound.lower, bound.upper, poller);
  }
}

/// The variable is binary, so it has both bounds.
bool Node::is_certain(BinaryLiteral literal) const {
  return literal.value ? *box_.bound(literal.variable, Side::lower) >= 1
                       : *box_.bound(literal.variable, Side::upper) <= 0;
}

/// The one rule for logical constraints: a conditional bound is a constraint where its literal
/// holds.
void Node::combine(const Combination& sum, std::optional<BinaryLiteral> supposed) {
  const std::size_t first = model_.rows.size() + 1;
  for (const auto& [i, multiplier] : sum) {
    if (i < first || i - first >= conditions_.bounds.size()) continue;
    const ConditionalBound& bound = conditions_.bounds[i - first];
    if (bound.when == supposed || is_certain(bound.when)) continue;
    throw Rejection(Reason::step,
                    fmt::format("constraint {}, of {}, holds only where {} is {:d}", i, bound.name,
                                model_.variables[bound.when.variable].name, bound.when.value));
  }
  sum_.combine(constraints_, sum);
}

void Node::update_cutoff() {
  Constraint& cutoff = constraints_[model_.rows.size()];
  const auto is_discrete = [&](const IntegerTerm& term) {
    poller_.spend();
    return box_.is_integer(term.variable) || model_.variables[term.variable].is_fixed();
  };
  if (!cutoff.strict || !std::all_of(cutoff.terms.begin(), cutoff.terms.end(), is_discrete)) return;
  ProductSum fixed_part;
  Integer unit;
  for (const auto& [j, coefficient] : cutoff.terms) {
    poller_.watch(coefficient);
    if (model_.variables[j].is_fixed()) {
      fixed_part.add(coefficient, *model_.variables[j].lower, poller_);
    } else {
      unit = gcd(unit, coefficient);
    }
  }
  if (unit == 0) return;
  const Rational offset = fixed_part.value();
  cutoff.upper = offset + unit * (round_up((*cutoff.upper - offset) / unit) - 1);
  cutoff.strict = false;
}

void Node::require_form(const LinearForm& form) const {
  std::vector<std::size_t> variables;
  variables.reserve(form.size());
  for (const auto& [variable, coefficient] : form) {
    require_step(variable < box_.size(), "a term names a variable that does not exist");
    require_step(!coefficient.is_zero(), "a term has the coefficient 0");
    variables.push_back(variable);
  }
  std::sort(variables.begin(), variables.end());
  require_step(std::adjacent_find(variables.begin(), variables.end()) == variables.end(),
               "a variable occurs in two terms");
}

bool Node::takes_integer_values(const LinearForm& form) const {
  return std::all_of(form.begin(), form.end(), [&](const Term& term) {
    return is_integer(term.coefficient) && box_.is_integer(term.variable);
  });
}

void Node::require_disjunction(const Disjunction& on) const {
  require_form(on.terms);
  require_step(takes_integer_values(on.terms),
               "a split needs integer coefficients on integer variables");
  poller_.watch(on.threshold);
}

void Node::fail_unbounded(std::size_t variable) const {
  throw Rejection(Reason::step,
                  fmt::format("{} has no {} bound", model_.variables[variable].name,
                              sum_.least_side(variable) == Side::lower ? "lower" : "upper"));
}

void Node::apply(const CloseStep& step) {
  if (!box_.is_empty()) {
    combine(step.sum);
    const auto [least, unbounded] = sum_.minimum(box_);
    if (!unbounded.empty()) fail_unbounded(unbounded.front());
    require_step(least > sum_.side() || (least == sum_.side() && sum_.is_strict()),
                 "the sum holds at some point of the box");
  }
  close();
}

void Node::apply(const BoundStep& step) {
  if (box_.is_empty()) return;
  combine(step.sum);
  const auto [least, unbounded] = sum_.minimum(box_);
  const Rational slack = sum_.side() - least;
  for (const std::size_t j : step.variables) {
    require_step(j < box_.size() && !sum_.coefficient(j).is_zero(),
                 "a variable to tighten does not occur in the sum");
    for (const std::size_t other : unbounded) {
      if (other != j) fail_unbounded(other);
    }
    // Only the opposite side changes, so the minimum is that of the box before this step.
    const Side least_side = sum_.least_side(j);
    Rational bound = slack / sum_.coefficient(j);
    if (unbounded.empty()) bound += *box_.bound(j, least_side);
    poller_.watch(slack);
    poller_.watch(bound);
    box_.tighten(j, opposite(least_side), std::move(bound), sum_.is_strict());
  }
}

/// With t the cut's scaled terms, q·t·x = a·x − (a − q·t)·x ≤ b − the minimum of (a − q·t)·x.
Rational Node::right_side(const Constraint& cut, const Derivation& derivation,
                          std::optional<BinaryLiteral> supposed) {
  require_step(derivation.divisor > 0, "the divisor is not positive");
  poller_.watch(derivation.divisor);
  combine(derivation.sum, supposed);
  const Integer divisor = derivation.divisor * sum_.scale();
  sum_.multiply(cut.scale);
  sum_.add_terms(-divisor, cut.terms);
  const auto [least, unbounded] = sum_.minimum(box_);
  if (!unbounded.empty()) fail_unbounded(unbounded.front());
  return (sum_.side() - least) / divisor;
}

void Node::add_cut(const LinearForm& form, Constraint cut, const Rational& side) {
  poller_.watch(side);
  cut.upper = takes_integer_values(form) ? Rational(round_down(side)) : side;
  constraints_.push_back(std::move(cut));
}

void Node::apply(const CutStep& step) {
  if (box_.is_empty()) return;
  require_form(step.left);
  Constraint cut(step.left, {}, {}, poller_);
  const Rational side = right_side(cut, step.derivation);
  add_cut(step.left, std::move(cut), side);
}

void Node::add_side(const Disjunction& on, Side side) {
  Constraint& added = constraints_.emplace_back(on.terms, Bound(), Bound(), poller_);
  (side == Side::upper ? added.upper : added.lower) = limit_of(on, side);
}

void Node::apply(const SplitCutStep& step) {
  if (box_.is_empty()) return;
  require_form(step.left);
  require_disjunction(step.on);
  Constraint cut(step.left, {}, {}, poller_);
  const auto derive = [&](Side side, const Derivation& derivation) {
    add_side(step.on, side);
    Rational derived = right_side(cut, derivation, literal_of(step.on, side));
    constraints_.pop_back();
    return derived;
  };
  const Rational down = derive(Side::upper, step.down);
  const Rational up = derive(Side::lower, step.up);
  add_cut(step.left, std::move(cut), std::max(down, up));
}

void Node::apply(const SplitStep& step) {
  if (path_.size() == max_proof_depth) {
    throw Stopped(StopCause::beyond_method,
                  fmt::format("the proof is deeper than the limit of {} splits", max_proof_depth));
  }
  if (!box_.is_empty()) require_disjunction(step.on);
  path_.push_back({step.on, Side::upper, box_.mark(), constraints_.size()});
  enter(path_.back());
}

void Node::enter(const Branch& branch) {
  if (box_.is_empty()) return;
  add_side(branch.on, branch.side);
  if (branch.on.terms.size() != 1) return;
  const auto& [variable, coefficient] = branch.on.terms.front();
  box_.tighten(variable, coefficient > 0 ? branch.side : opposite(branch.side),
               limit_of(branch.on, branch.side) / coefficient);
}

void Node::close() {
  while (!path_.empty() && path_.back().side == Side::lower) path_.pop_back();
  open_ = !path_.empty();
  if (!open_) return;
  Branch& branch = path_.back();
  box_.undo(branch.box);
  constraints_.resize(branch.constraint);
  branch.side = Side::lower;
  enter(branch);
  branch.on = {};
}

void Node::apply(const IntegralStep& step) {
  if (box_.is_empty()) return;
  require_step(path_.empty(), "'integral' must come before the first branching split");
  require_step(step.row < model_.rows.size() && model_.rows[step.row].is_equality(),
               "'integral' needs an equality row");
  const Row& row = model_.rows[step.row];
  const auto own = std::find_if(row.terms.begin(), row.terms.end(),
                                [&](const Term& term) { return term.variable == step.variable; });
  require_step(own != row.terms.end(), "the variable does not occur in the row");
  Rational side = *row.lower;
  for (const auto& [j, coefficient] : row.terms) {
    if (j == step.variable) continue;
    if (model_.variables[j].is_fixed()) {
      side -= coefficient * *model_.variables[j].lower;
    } else {
      require_step(box_.is_integer(j) && is_integer(coefficient / own->coefficient),
                   "another term of the row need not be an integer");
    }
    poller_.watch(coefficient);
    poller_.watch(side);
  }
  require_step(is_integer(side / own->coefficient), "the row's right side is not an integer");
  box_.make_integer(step.variable);
  update_cutoff();
}

bool Node::holds_on_box(std::size_t constraint) {
  for (const int sign : {1, -1}) {
    if (!(sign > 0 ? constraints_[constraint].upper : constraints_[constraint].lower)) continue;
    // Turning a·x into −a·x makes the minimum the negated maximum.
    sum_.combine(constraints_, {{constraint, sign}});
    sum_.add_terms(-2 * sign, constraints_[constraint].terms);
    const auto [least, unbounded] = sum_.minimum(box_);
    if (!unbounded.empty() || -least > sum_.side()) return false;
  }
  return true;
}

bool Node::is_vacant() const {
  poller_.spend(conditions_.supports.size());
  return box_.is_empty() || std::ranges::any_of(conditions_.supports, [this](Support support) {
           return is_certain({support.flag, true}) && box_.is_fixed(support.variable) &&
                  box_.bound(support.variable, Side::lower)->is_zero();
         });
}

void Node::require_countable() {
  for (std::size_t k = 0; k < conditions_.bounds.size(); ++k) {
    const auto [binary, value] = conditions_.bounds[k].when;
    require_step(is_certain({binary, !value}) || holds_on_box(model_.rows.size() + 1 + k),
                 "each conditional bound must hold on the whole box to count it");
  }
  for (const auto& [j, flag] : conditions_.supports) {
    const bool is_non_zero =
        box_.bound(j, Side::lower).value_or(0) > 0 || box_.bound(j, Side::upper).value_or(0) < 0;
    require_step(is_certain({flag, is_non_zero}),
                 "the box must say of each flagged variable whether it is 0 to count it");
  }
  for (std::size_t i = 0; i < model_.rows.size(); ++i) {
    if (model_.rows[i].is_equality() || holds_on_box(i)) continue;
    throw Rejection(Reason::step, fmt::format("row {} must hold on the whole box to count it",
                                              model_.rows[i].name));
  }
  for (const Branch& branch : path_) {
    require_step(holds_on_box(branch.constraint),
                 "each side of a split must hold on the whole box to count it");
  }
}

}  // namespace exact01::checker
