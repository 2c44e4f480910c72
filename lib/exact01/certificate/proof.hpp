#pragma once

// The steps of a proof, as data. docs/certificates.md defines each and argues its soundness.

#include <cstddef>
#include <functional>
#include <variant>
#include <vector>

#include "exact01/model/model.hpp"

namespace exact01 {

/// A positive value takes the constraint's upper side, a negative one its lower side.
/// Constraints are numbered: the m rows from 0, the cutoff m, then whatever the splits and cuts on
/// the path from the root have added, in order.
struct Multiplier {
  std::size_t constraint = 0;
  Integer value;
  bool operator==(const Multiplier&) const = default;
};
using Combination = std::vector<Multiplier>;

/// terms ≤ threshold ("down") or terms ≥ threshold + 1 ("up").
struct Disjunction {
  LinearForm terms;
  Integer threshold;
  bool operator==(const Disjunction&) const = default;
};

/// A combination divided by a positive number.
struct Derivation {
  Combination sum;
  Integer divisor = 1;
  bool operator==(const Derivation&) const = default;
};

/// Ends the node: no point of its box satisfies the combination.
struct CloseStep {
  Combination sum;
  bool operator==(const CloseStep&) const = default;
};

/// Tightens each listed variable as far as the combination and the other bounds imply.
struct BoundStep {
  Combination sum;
  std::vector<std::size_t> variables;
  bool operator==(const BoundStep&) const = default;
};

/// Adds the constraint `left` ≤ the best right side that the derivation gives.
struct CutStep {
  LinearForm left;
  Derivation derivation;
  bool operator==(const CutStep&) const = default;
};

/// Branches: the proof of the down side follows, then that of the up side.
struct SplitStep {
  Disjunction on;
  bool operator==(const SplitStep&) const = default;
};

/// Adds a constraint on `left` that is derived on each side of a disjunction.
struct SplitCutStep {
  LinearForm left;
  Disjunction on;
  Derivation down;
  Derivation up;
  bool operator==(const SplitCutStep&) const = default;
};

/// Shows that an equality row leaves a continuous variable only integer values.
struct IntegralStep {
  std::size_t row = 0;
  std::size_t variable = 0;
  bool operator==(const IntegralStep&) const = default;
};

/// Ends the node: the checker solves its equality rows by meeting in the middle.
struct TablesStep {
  bool operator==(const TablesStep&) const = default;
};

/// Ends the node: the checker enumerates x0 + the lattice of `basis`. Entry k of each vector
/// belongs to `variables[k]`.
struct LatticeStep {
  std::vector<std::size_t> variables;
  std::vector<Integer> x0;
  std::vector<std::vector<Integer>> basis;
  bool operator==(const LatticeStep&) const = default;
};

using Step = std::variant<CloseStep, BoundStep, CutStep, SplitStep, SplitCutStep, IntegralStep,
                          TablesStep, LatticeStep>;

/// A tree of steps, flattened depth first.
using Proof = std::vector<Step>;

/// A proof that need not fit in memory: a StepStream gives each step to the sink, in order.
using StepSink = std::function<void(const Step&)>;
using StepStream = std::function<void(const StepSink&)>;

}  // namespace exact01
