#pragma once

// Lopsided proofs with lemmas, cuts, bounds and replays at any node, made without a solver.

#include <fmt/core.h>

#include <optional>
#include <string>
#include <vector>

#include "exact01/checker/verify.hpp"
#include "support/random_models.hpp"

namespace exact01::test {

/// Twice the sum of nine binaries is `side`, so an odd side is infeasible.
inline Model doubled_sum_model(int side) {
  Model model;
  LinearForm terms(9);
  for (std::size_t j = 0; j < terms.size(); ++j)
    terms[j] = {model.add_binary(fmt::format("x{}", j)), 2};
  model.add_row("twice", terms, Relation::equal, side);
  return model;
}

/// Proves `doubled_sum_model(7)` infeasible. Each close leans on a bound or a cut of its own path,
/// so it fails in most other nodes.
class ParityProver {
 public:
  explicit ParityProver(std::uint64_t seed) : dice_(seed) { prove({}); }

  [[nodiscard]] Certificate certificate() const {
    return {.model_digest = model_digest(doubled_sum_model(7)),
            .claim = Claim::infeasible,
            .proof = proof_};
  }

 private:
  struct Place {
    std::size_t fixed = 0;  ///< The first so many variables.
    std::size_t ones = 0;
    std::size_t constraints = 2;
    std::optional<std::size_t> cut;
  };

  void prove(Place place) {
    while (dice_.one_in(3)) add_lemma(place);
    if (dice_.one_in(8)) add_cut(place);
    if (place.ones == 3) {
      std::vector<std::size_t> rest(9 - place.fixed);
      for (std::size_t k = 0; k < rest.size(); ++k) rest[k] = place.fixed + k;
      proof_.emplace_back(BoundStep{{{0, 1}}, rest});
      if (dice_.one_in(3)) add_lemma(place);
      proof_.emplace_back(CloseStep{{{0, -1}}});
    } else if (place.ones + 9 - place.fixed == 3) {
      proof_.emplace_back(CloseStep{{{0, -1}}});
    } else if (place.cut && place.fixed > 2 && dice_.one_in(2)) {
      proof_.emplace_back(CloseStep{{{0, -1}, {*place.cut, 2}}});
    } else if (place.fixed > 3 && dice_.one_in(8)) {
      proof_.emplace_back(TablesStep{});
    } else {
      proof_.emplace_back(SplitStep{{{{place.fixed++, 1}}, 0}});
      ++place.constraints;
      prove(place);
      ++place.ones;
      prove(place);
    }
  }

  /// Two binaries add up to at most 2.
  void add_lemma(Place& place) {
    proof_.emplace_back(SplitStep{{{{dice_.below(8), -1}, {8, -1}}, -3}});
    proof_.emplace_back(CloseStep{{{place.constraints++, 1}}});
  }

  /// The sum is at most 3.
  void add_cut(Place& place) {
    LinearForm sum(9);
    for (std::size_t j = 0; j < sum.size(); ++j) sum[j] = {j, 1};
    const Derivation halved{{{0, 1}}, 2};
    if (dice_.one_in(2)) {
      proof_.emplace_back(CutStep{sum, halved});
    } else {
      proof_.emplace_back(SplitCutStep{sum, {{{8, 1}}, 0}, halved, halved});
    }
    place.cut = place.constraints++;
  }

  Dice dice_;
  Proof proof_;
};

inline std::string full_outcome(const Verification& found) {
  return fmt::format("{} {}: {}; {} steps, {} replays, count {}", to_text(found.verdict),
                     to_text(found.reason), found.detail, found.steps, found.replays,
                     found.share_count ? to_text(*found.share_count) : "none");
}

}  // namespace exact01::test
