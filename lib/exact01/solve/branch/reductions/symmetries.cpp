// Symmetry is broken by the cuts of a Schreier-Sims table, as Liberti and Ostrowski, and
// Salvagnin, describe them.

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "exact01/checker/reduced_model.hpp"
#include "exact01/solve/branch/problem.hpp"
#include "exact01/solve/branch/reductions/colouring.hpp"
#include "exact01/solve/branch/reductions/reductions.hpp"

namespace exact01::branch {
namespace {

constexpr std::size_t most_entries_for_symmetry = 500'000;
/// The checker reads the whole model once for each.
constexpr std::size_t most_symmetries = 400;

/// The variables whose colour differs from `other`, in order of their own.
std::vector<std::pair<Colour, std::size_t>> differing(const Colouring& own,
                                                      const Colouring& other) {
  std::vector<std::pair<Colour, std::size_t>> found;
  for (std::size_t j = 0; j < own.size(); ++j) {
    if (own[j] != other[j]) found.emplace_back(own[j], j);
  }
  std::sort(found.begin(), found.end());
  return found;
}

class SymmetryFinder {
 public:
  SymmetryFinder(const Model& model, const Budget& budget, std::size_t most_work)
      : model_(model),
        poller_(budget),
        graph_(model, budget),
        most_work_(most_work),
        colours_(graph_.first_colouring()),
        merits_(colours_.size()) {
    for (const Row& row : model.rows) {
      double total = 0;
      for (const Term& term : row.terms) total += std::abs(approximate(term.coefficient));
      for (const auto& [j, coefficient] : row.terms) {
        merits_[j].is_assigned = merits_[j].is_assigned || row.is_equality();
        const double share = std::abs(approximate(coefficient)) / total;
        if (std::isfinite(share)) merits_[j].weight += share;
      }
    }
  }

  void run(Reductions& reductions) {
    while (has_time(reductions)) {
      const std::optional<std::size_t> leader = next_leader();
      if (!leader) return;
      Colouring led = graph_.singled_out(colours_, *leader);
      std::vector<bool> is_in_orbit(colours_.size());
      const std::size_t before = reductions.symmetries.size();
      for (std::size_t j = 0; j < colours_.size() && has_time(reductions); ++j) {
        if (j == *leader || colours_[j] != colours_[*leader]) continue;
        merits_[j].is_fresh = false;
        std::optional<Permutation> symmetry = match(led, graph_.singled_out(colours_, j));
        if (!symmetry) continue;
        reductions.symmetries.push_back(std::move(*symmetry));
        is_in_orbit[j] = true;
      }
      if (reductions.symmetries.size() > before) reductions.leaders.push_back(*leader);
      note_neighbours(is_in_orbit);
      colours_ = std::move(led);
    }
  }

 private:
  /// The best leader places an item that cannot go where the earlier ones went: then it is fixed.
  struct Merit {
    bool is_fresh = true;
    bool is_assigned = false;
    std::size_t orbits_met = 0;
    double weight = 0;

    auto operator<=>(const Merit&) const = default;
  };

  [[nodiscard]] bool has_time(const Reductions& reductions) const {
    return graph_.work() < most_work_ && reductions.symmetries.size() < most_symmetries;
  }

  [[nodiscard]] std::optional<std::size_t> next_leader() const {
    std::unordered_map<Colour, std::size_t> sizes;
    for (const Colour colour : colours_) ++sizes[colour];
    std::optional<std::size_t> best;
    for (std::size_t j = 0; j < colours_.size(); ++j) {
      const Variable& variable = model_.variables[j];
      if (sizes[colours_[j]] < 2 || !variable.integer || variable.is_fixed()) continue;
      if (!best || merits_[j] > merits_[*best]) best = j;
    }
    return best;
  }

  void note_neighbours(const std::vector<bool>& is_in_orbit) {
    std::vector<bool> is_met(is_in_orbit.size());
    const auto in_orbit = [&](const Term& term) { return is_in_orbit[term.variable]; };
    for (const Row& row : model_.rows) {
      if (std::none_of(row.terms.begin(), row.terms.end(), in_orbit)) continue;
      for (const Term& term : row.terms) is_met[term.variable] = true;
    }
    for (std::size_t j = 0; j < is_met.size(); ++j) merits_[j].orbits_met += is_met[j] ? 1U : 0U;
  }

  /// A symmetry that turns one colouring into the other. Where that leaves a choice, one is made
  /// and never taken back, so some symmetries are missed.
  std::optional<Permutation> match(Colouring from, Colouring to) {
    while (graph_.work() < most_work_) {
      const auto sources = differing(from, to);
      const auto images = differing(to, from);
      Permutation symmetry;
      std::optional<std::size_t> choice;
      for (std::size_t k = 0; k < sources.size(); ++k) {
        if (sources[k].first != images[k].first) return std::nullopt;
        symmetry.emplace_back(sources[k].second, images[k].second);
        if (!choice && k > 0 && sources[k].first == sources[k - 1].first) choice = k - 1;
      }
      if (!test_) test_.emplace(model_, poller_);
      if (!symmetry.empty() && test_->fault_of(symmetry) == nullptr) return symmetry;
      if (!choice) break;
      from = graph_.singled_out(std::move(from), sources[*choice].second);
      to = graph_.singled_out(std::move(to), images[*choice].second);
    }
    return std::nullopt;
  }

  const Model& model_;
  Poller poller_;
  ModelGraph graph_;
  std::optional<checker::SymmetryTest> test_;
  std::size_t most_work_;
  Colouring colours_;  // With the leaders so far singled out.
  std::vector<Merit> merits_;
};

}  // namespace

void find_symmetries(const Model& model, const Budget& budget, Reductions& reductions) {
  std::size_t entries = model.variables.size();
  for (const Row& row : model.rows) entries += row.terms.size();
  if (entries > most_entries_for_symmetry) return;
  SymmetryFinder(model, budget, 5'000'000 + 100 * entries).run(reductions);
}

}  // namespace exact01::branch
