#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "exact01/checker/vipr/statement.hpp"
#include "exact01/runtime/poller.hpp"

namespace exact01::checker {

using Premises = std::vector<std::pair<std::size_t, Rational>>;
/// The constraints that a weak step names as bounds, by variable and by whether it is the upper.
using NamedBounds = std::map<std::pair<std::size_t, bool>, std::size_t>;

/// The constraints of a VIPR file so far, and the rules that add one. A rule that does not apply
/// throws Rejection. Each constraint holds wherever its assumptions do.
class Derivations {
 public:
  /// `integer` marks the variables that the file may treat as integers.
  Derivations(std::vector<bool> integer, Poller& poller);

  /// The caller vouches for it.
  void take(Statement statement);
  void assume(Statement statement);
  void combine(Statement statement, const Premises& premises, bool round);
  /// `premises` and the multiples of bounds that give their sum the coefficients of `statement`.
  /// This only suggests: `combine` checks the result like any other list.
  [[nodiscard]] Premises completed(const Statement& statement, Premises premises,
                                   const NamedBounds& named);
  void unsplit(Statement statement, std::size_t first, std::size_t first_case, std::size_t second,
               std::size_t second_case);

  /// The newest constraint is dropped once the one numbered `index` has used it.
  void set_last_use(std::size_t index) { entries_.back().last_use = index; }
  /// Whether the newest constraint dominates `target` without assumptions.
  [[nodiscard]] bool proves(const Statement& target) const;
  [[nodiscard]] bool takes_integer_values(const LinearForm& terms) const;

 private:
  using Assumptions = std::vector<std::size_t>;

  struct Entry {
    std::optional<Statement> statement;
    Assumptions assumptions;  ///< Rising.
    std::optional<std::size_t> last_use;
  };

  [[nodiscard]] const Statement& statement_at(std::size_t index) const;
  [[nodiscard]] Statement sum_of(const Premises& premises);
  void inherit(Assumptions& assumptions, std::size_t from, std::optional<std::size_t> except = {});
  void add(Statement statement, Assumptions assumptions);
  void release(std::size_t index);
  /// The bound that a constraint puts on `variable` from that side, if it is such a bound.
  [[nodiscard]] Bound bound_in(std::size_t index, std::size_t variable, bool upper) const;
  /// Sets `best` to `index` if that constraint is the tighter bound.
  void tighten(std::optional<std::size_t>& best, std::size_t index, std::size_t variable,
               bool upper) const;

  std::vector<bool> integer_;
  Poller& poller_;
  std::vector<Entry> entries_;
  std::vector<Rational> sums_;  ///< Zero between uses.
  /// Each variable's tightest lower and upper bound without assumptions.
  std::vector<std::array<std::optional<std::size_t>, 2>> global_bounds_;
};

}  // namespace exact01::checker
