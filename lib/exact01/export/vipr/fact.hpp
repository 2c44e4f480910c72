#pragma once

// Our proofs suppose a point better than the claim; VIPR has no strict inequality to say that with.
// So a use of the cutoff c·x < z is carried along as a debt, and paid when a node closes.

#include <cstddef>
#include <map>
#include <utility>

#include "exact01/checker/claim.hpp"
#include "exact01/export/vipr/listing.hpp"

namespace exact01::checker {

/// terms ≤ side, from a combination of lines plus `debt` times the cutoff. It is strict if there
/// is a debt. The lines alone give terms − debt·c·x ≤ side − debt·z.
struct Fact {
  Sparse terms;
  Rational side;
  Rational debt;
  Sparse premises;

  /// `factor` must be positive unless `other` is an equation.
  Fact& add(const Fact& other, const Rational& factor);
  [[nodiscard]] Fact times(const Rational& factor) const {
    return std::move(Fact().add(*this, factor));
  }
};

Sparse sparse_of(const LinearForm& terms);

/// `statement`, which stands on `line`, read from above (sign 1) or from below (sign −1).
Fact fact_of(const Statement& statement, std::size_t line, int sign);

/// The two sides of a split, each true under its assumption.
struct SplitFacts {
  Cases cases;
  Fact down;
  Fact up;
};

/// Turns facts into lines.
class FactWriter {
 public:
  /// A node's conclusion is an absurdity, or c·x ≥ z written as a bound on the objective.
  FactWriter(const Model& model, const Goal& goal, Listing& listing);

  [[nodiscard]] const Fact& cutoff() const { return cutoff_; }

  /// Notes an equation x_j + … = side that expresses x_j in variables that VIPR knows as integer.
  void define(std::size_t j, Fact equation);
  /// The equations that, added to `terms`, remove every defined variable.
  [[nodiscard]] Fact substitution(const Sparse& terms) const;

  /// The same fact, resting on one line at most.
  Fact state(Fact fact);
  /// Rounds down the side of a fact without debt whose terms take integer values.
  Fact round(Fact fact);
  SplitFacts split(const Sparse& terms, const Integer& threshold);
  /// What holds on both sides of a split, given the same terms on each.
  Fact unsplit(Cases cases, Fact down, Fact up);

  /// The line of a conclusion, from a fact without terms that is false.
  std::size_t conclude(const Fact& contradiction);
  std::size_t join_conclusions(Cases cases, std::size_t down, std::size_t up);
  /// Writes the last line of the proof.
  void finish(std::size_t conclusion_line);

  /// Allows the rule `sol`, for a minimum that a listed solution reaches.
  void allow_solution_cutoff() { solution_reaches_cutoff_ = true; }

 private:
  [[nodiscard]] Statement statement_of(const Fact& fact) const;
  [[nodiscard]] Statement conclusion(bool absurd) const;
  std::size_t add_line(const Fact& fact);
  void cancel_debt(Fact& fact);

  Listing& listing_;
  Fact cutoff_;
  bool has_cutoff_;
  int objective_sign_;  ///< The objective is this times c.
  bool solution_reaches_cutoff_ = false;
  std::map<std::size_t, Fact> definitions_;
};

}  // namespace exact01::checker
