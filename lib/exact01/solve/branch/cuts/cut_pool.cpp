#include "exact01/solve/branch/cuts/cut_pool.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace exact01::branch {
namespace {

constexpr double most_parallel = 0.75;
/// A cut must reach this share of the best score in its round.
constexpr double least_share_of_best = 0.01;
/// A family is weak if it gives less than this share of the round's score for each second.
constexpr double weak_share = 0.2;

/// `a` is spread out over all variables.
double cosine(const SparseSum& a, double a_norm, const CutShape& b) {
  double product = 0;
  for (const auto& [j, coefficient] : b.left) product += coefficient * a[j];
  return product / (a_norm * b.norm);
}

}  // namespace

CutPool::CutPool(Workspace& space, Relaxation& relaxation)
    : space_(space), relaxation_(relaxation) {
  families_.push_back({Technique::gomory_cuts, gomory_separator(space, relaxation)});
  families_.push_back(
      {Technique::implied_bound_cuts, implied_bound_separator(space, implications_)});
  families_.push_back({Technique::clique_cuts, clique_separator(space, implications_)});
  families_.push_back({Technique::cover_cuts, cover_separator(space)});
  families_.push_back({Technique::mir_cuts, mir_separator(space)});
  families_.push_back({Technique::cut_set_cuts, cut_set_separator(space)});
  families_.push_back({Technique::zero_half_cuts, zero_half_separator(space)});
  std::erase_if(families_, [&](const Family& family) { return !space.uses(family.technique); });
}

void CutPool::reset() {
  implications_.forget();
  for (Family& family : families_) family.failures = family.rest = 0;
  // Presolve takes cuts that have become redundant out of the relaxation.
  const std::vector<std::size_t>& active = space_.problem.active();
  for (Cut& cut : cuts_)
    cut.is_active = std::binary_search(active.begin(), active.end(), cut.index);
}

std::vector<std::size_t> CutPool::places() const {
  std::vector<std::size_t> places(cuts_.size());
  std::ranges::transform(cuts_, places.begin(), &Cut::index);
  return places;
}

void CutPool::adopt(const std::vector<std::size_t>& places) {
  for (const std::size_t i : space_.problem.active()) {
    if (space_.problem.is_cut(i) && std::ranges::find(places, i) != places.end())
      cuts_.push_back({i});
  }
}

void CutPool::offer_violated(const std::vector<double>& point, std::vector<Offer>& offers) {
  for (std::size_t k = 0; k < cuts_.size(); ++k) {
    if (cuts_[k].is_active) continue;
    ++cuts_[k].age;
    const Constraint& cut = space_.problem.constraint(cuts_[k].index);
    space_.other_work += 3e-9 * static_cast<double>(cut.entries.size());
    const double violation = cut.activity(point) - cut.approximate_upper;
    if (!(violation > 1e-6)) continue;
    Weights left;
    for (const Entry& entry : cut.entries) {
      if (space_.box.width(entry.variable) > 0)
        left.emplace_back(entry.variable, entry.approximate);
    }
    offers.push_back({{CutShape::of(std::move(left), violation), [this, k] {
                         cuts_[k] = {cuts_[k].index};
                         return cuts_[k].index;
                       }}});
  }
}

void CutPool::offer_new(const std::vector<double>& point, std::vector<Offer>& offers) {
  std::vector<CutCandidate> found;
  for (Family& family : families_) {
    if (family.rest > 0) {
      --family.rest;
      family.seconds = 0;
      continue;
    }
    found.clear();
    const double before = space_.work();
    family.separator->separate(point, found);
    family.seconds = space_.work() - before;
    family.merit = 0;
    for (CutCandidate& candidate : found) offers.push_back({std::move(candidate), &family});
  }
}

std::size_t CutPool::separate(const std::vector<double>& point, bool at_root) {
  const Problem& problem = space_.problem;
  std::vector<Offer> offers;
  offer_violated(point, offers);
  offer_new(point, offers);
  std::erase_if(offers, [](const Offer& offer) { return !offer.candidate.shape.is_deep(); });
  std::vector<std::pair<double, Offer*>> ranking;
  ranking.reserve(offers.size());
  for (Offer& offer : offers) ranking.emplace_back(-offer.candidate.shape.score(), &offer);
  std::sort(ranking.begin(), ranking.end());

  // Dense cuts slow every later node, so a round may add only so many entries.
  const std::size_t most_cuts = at_root ? 200 : 10;
  std::size_t room = (600 + problem.entry_count() / 5) / (at_root ? 1 : 5);
  const double deadline = space_.work() + 0.015 + 2 * space_.seconds_for_pass();
  std::vector<const CutShape*> added;
  SparseSum spread(point.size());
  for (const auto& [rank, offer] : ranking) {
    const CutShape& cut = offer->candidate.shape;
    if (added.size() == most_cuts || space_.work() > deadline) break;
    if (cut.left.size() > room || cut.score() < least_share_of_best * -ranking.front().first)
      continue;
    spread.clear();
    for (const auto& [j, coefficient] : cut.left) spread.at(j) = coefficient;
    const auto is_parallel = [&](const CutShape* other) {
      space_.other_work += 1e-9 * static_cast<double>(4 + other->left.size());
      return cosine(spread, cut.norm, *other) > most_parallel;
    };
    if (std::any_of(added.begin(), added.end(), is_parallel)) continue;
    space_.task.budget.poll();
    const double before = space_.work();
    const std::optional<std::size_t> index = offer->candidate.derive();
    if (offer->family != nullptr) offer->family->seconds += space_.work() - before;
    if (!index) continue;
    space_.problem.activate(*index);
    added.push_back(&cut);
    room -= cut.left.size();
    if (offer->family == nullptr) continue;
    cuts_.push_back({*index});
    offer->family->merit += cut.score();
    space_.task.count(offer->family->technique);
    ++space_.task.statistics["cuts"];
  }
  rest_weak_families();
  if (!added.empty()) relaxation_.reload();
  return added.size();
}

void CutPool::rest_weak_families() {
  double merit = 0;
  double seconds = 0;
  for (const Family& family : families_) {
    if (family.seconds > 0) merit += family.merit;
    seconds += family.seconds;
  }
  for (Family& family : families_) {
    if (family.seconds == 0) continue;
    const bool is_weak = family.merit * seconds <= weak_share * merit * family.seconds;
    family.failures = is_weak ? std::min(family.failures + 1, 5U) : 0;
    family.rest = (1U << family.failures) / 2;
  }
}

void CutPool::update_active() {
  std::vector<bool> is_retired(space_.problem.constraints().size());
  for (const Cut& cut : cuts_) is_retired[cut.index] = !cut.is_active;
  std::vector<std::size_t> active = space_.problem.active();
  if (std::erase_if(active, [&](std::size_t i) { return is_retired[i]; }) == 0) return;
  space_.problem.set_active(std::move(active));
  relaxation_.reload();
}

void CutPool::retire_slack_cuts(const Basis& basis, unsigned patience) {
  for (Cut& cut : cuts_) {
    const std::size_t place = space_.problem.variable_count() + cut.index;
    if (!cut.is_active || place >= basis.size()) continue;
    cut.age = basis[place] == BasisStatus::basic ? cut.age + 1 : 0;
    cut.is_active = cut.age < patience;
  }
  update_active();
}

std::size_t CutPool::entries() const {
  std::size_t total = 0;
  for (const Cut& cut : cuts_)
    total += cut.is_active ? space_.problem.constraint(cut.index).entries.size() : 0;
  return total;
}

void CutPool::retire_all() {
  for (Cut& cut : cuts_) cut.is_active = false;
  update_active();
}

void CutPool::drop_old_cuts() {
  constexpr unsigned oldest = 10;
  std::erase_if(cuts_, [&](const Cut& cut) {
    if (cut.is_active || cut.age <= oldest) return false;
    space_.problem.remove_cut(cut.index);
    return true;
  });
}

void CutPool::watch_short_cuts() {
  constexpr std::size_t most_entries = 10;
  for (const Cut& cut : cuts_) {
    if (cut.is_active && space_.problem.constraint(cut.index).entries.size() <= most_entries) {
      space_.problem.watch(cut.index);
    }
  }
}

}  // namespace exact01::branch
