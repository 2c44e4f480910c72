#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "exact01/checker/box.hpp"
#include "exact01/checker/claim.hpp"
#include "exact01/checker/expansion.hpp"
#include "exact01/checker/inequality.hpp"

namespace exact01::checker {

/// Open splits on one path from the root.
inline constexpr std::size_t max_proof_depth = 1'000'000;

/// The current node of a proof, and the rules that need no search; see docs/certificates.md.
/// A step that does not follow throws Rejection.
class Node {
 public:
  Node(const Model& model, const Conditions& conditions, const Goal& goal, Poller& poller);

  /// False once the whole tree is closed.
  [[nodiscard]] bool is_open() const { return open_; }
  [[nodiscard]] const Box& box() const { return box_; }
  [[nodiscard]] const std::vector<Constraint>& constraints() const { return constraints_; }
  [[nodiscard]] const Conditions& conditions() const { return conditions_; }
  /// Whether the box gives the binary this value.
  [[nodiscard]] bool is_certain(BinaryLiteral literal) const;

  void apply(const CloseStep& step);
  void apply(const BoundStep& step);
  void apply(const CutStep& step);
  void apply(const SplitStep& step);
  void apply(const SplitCutStep& step);
  void apply(const IntegralStep& step);

  /// Moves on to the next open node. The caller vouches that this one is settled.
  void close();

  /// Whether the box is empty, or calls a variable non-zero that it fixes at 0.
  [[nodiscard]] bool is_vacant() const;
  /// Requires that every solution of the equality rows in the box belongs to this node.
  void require_countable();

 private:
  /// A split on the path from the root.
  struct Branch {
    Disjunction on;           ///< Dropped once the up side is entered.
    Side side = Side::upper;  ///< The side of d·x that is limited: `upper` is the down branch.
    Box::Mark box;
    std::size_t constraint = 0;
  };

  void update_cutoff();
  void combine(const Combination& sum, std::optional<BinaryLiteral> supposed = {});
  void require_form(const LinearForm& form) const;
  void require_disjunction(const Disjunction& on) const;
  [[nodiscard]] bool takes_integer_values(const LinearForm& form) const;
  void add_side(const Disjunction& on, Side side);
  void enter(const Branch& branch);
  Rational right_side(const Constraint& cut, const Derivation& derivation,
                      std::optional<BinaryLiteral> supposed = {});
  void add_cut(const LinearForm& form, Constraint cut, const Rational& side);
  bool holds_on_box(std::size_t constraint);
  [[noreturn]] void fail_unbounded(std::size_t variable) const;

  const Model& model_;
  const Conditions& conditions_;
  Poller& poller_;
  Box box_;
  std::vector<Constraint> constraints_;
  std::vector<Branch> path_;
  Inequality sum_;
  bool open_ = true;
};

}  // namespace exact01::checker
