#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "exact01/checker/box.hpp"
#include "exact01/export/vipr/fact.hpp"

namespace exact01::checker {

/// Follows a proof that the checker has accepted, keeping the VIPR line behind every bound and
/// constraint. Its bounds may come out tighter than the checker's, which spoils no step.
class Translation {
 public:
  /// Lists the problem's bounds and rows. Throws Stopped if VIPR cannot express them.
  Translation(const Model& model, const Goal& goal, Listing& listing, Poller& poller);

  [[nodiscard]] std::size_t bound_lines() const { return bound_lines_; }
  /// `reached` says that a listed solution has the value of the cutoff.
  void translate(const Proof& proof, bool reached);

 private:
  /// Indexed by Side, each written as "at most".
  using Sides = std::array<std::optional<Fact>, 2>;

  struct Change {
    std::size_t variable = 0;
    Side side = Side::lower;
    std::optional<Fact> before;
  };

  /// An open split: of the proof, or one that rounds a fact with a debt.
  struct Fork {
    SplitFacts sides;
    std::optional<std::size_t> down;  ///< The lines of the conclusions reached so far.
    std::optional<std::size_t> up;
    std::size_t changes = 0;
    std::size_t constraints = 0;
    std::optional<std::size_t> settled;
  };

  Sides list(LinearForm terms, const Bound& lower, const Bound& upper);
  void start();
  void round_cutoff();
  void round_bounds(std::size_t j);

  void apply(const CloseStep& step);
  void apply(const BoundStep& step);
  void apply(const CutStep& step);
  void apply(const SplitStep& step);
  void apply(const SplitCutStep& step);
  void apply(const IntegralStep& step);

  std::optional<Fact>& bound(std::size_t j, Side side);
  /// The bound that cancels a term with this coefficient.
  std::optional<Fact>& cancelling_bound(std::size_t j, const Rational& coefficient);
  Fact sum_of(const Combination& sum);
  /// Adds bounds until only `terms` are left.
  Fact reduced_to(const Sparse& terms, Fact fact);
  Fact derive(const LinearForm& terms, const Derivation& derivation);
  /// Rounds the fact if its terms take integer values.
  Fact rounded(Fact fact);
  /// Keeps a fact on one variable if it is tighter than the bound.
  void tighten(Fact fact);
  void enter(const Fact& side, Side which);
  void close(std::size_t conclusion);

  const Model& model_;
  Listing& listing_;
  Poller& poller_;
  FactWriter writer_;
  bool has_cutoff_;
  std::size_t bound_lines_ = 0;
  std::vector<bool> integer_;
  std::vector<Sides> bounds_;
  std::vector<Sides> constraints_;
  std::vector<Change> trail_;
  std::vector<Fork> forks_;
  /// The conclusion, once the box is empty.
  std::optional<std::size_t> settled_;
};

}  // namespace exact01::checker
