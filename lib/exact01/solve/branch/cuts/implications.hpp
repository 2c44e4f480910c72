#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "exact01/solve/branch/propagation/literal.hpp"
#include "exact01/solve/branch/propagation/trial_box.hpp"
#include "exact01/solve/branch/workspace.hpp"

namespace exact01::branch {

/// What literals seem to imply at the root, found when first asked for.
class Implications {
 public:
  explicit Implications(Workspace& space) : space_(space) {}

  /// The bounds that propagation moves, in order. None if the literal fails.
  const std::vector<TrialBox::Change>& of(Literal literal) {
    const auto [place, is_new] = known_.try_emplace(literal.code());
    if (!is_new) return place->second;
    if (!trial_) trial_.emplace(space_.problem, space_.box, space_.other_work);
    const std::size_t j = literal.variable;
    if (trial_->suppose(j, opposite(literal.end), space_.box.end_of(j, literal.end))) {
      place->second = trial_->trail();
    }
    trial_->undo_to(0);
    return place->second;
  }

  /// For when the root's box has changed much.
  void forget() {
    known_.clear();
    trial_.reset();
  }

 private:
  Workspace& space_;
  std::optional<TrialBox> trial_;
  std::unordered_map<std::size_t, std::vector<TrialBox::Change>> known_;
};

/// Both literals of each binary that is fractional at `point`.
inline std::vector<Literal> fractional_literals(const Box& box, const std::vector<double>& point) {
  std::vector<Literal> literals;
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (!box.is_binary(j) || std::abs(point[j] - std::nearbyint(point[j])) < 1e-4) continue;
    literals.push_back({j, End::upper});
    literals.push_back({j, End::lower});
  }
  return literals;
}

}  // namespace exact01::branch
