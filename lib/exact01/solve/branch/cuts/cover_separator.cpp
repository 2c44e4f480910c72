// A cover is a set of items that do not fit a knapsack together. Its cut is lifted to the other
// items one by one, as Gu, Nemhauser and Savelsbergh do, and proved by a small search on the row.

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact01/solve/branch/cuts/separator.hpp"

namespace exact01::branch {
namespace {

struct Item {
  Literal literal;
  double weight = 0;
  double truth = 0;
  long value = 0;  ///< In the cut.
  std::size_t entry = 0;
};

/// A side over its binaries, with every other term at its least.
struct Knapsack {
  RowSide side;
  std::vector<Item> items;
  double capacity = 0;
  long most_value = 0;  ///< The right side of the cut.
};

/// The least weight that gives each value, among the items lifted so far.
class LiftingTable {
 public:
  void add(const Item& item) {
    const auto value = static_cast<std::size_t>(item.value);
    if (value == 0) return;
    least_.resize(std::min(least_.size() + value, most_values), HUGE_VAL);
    for (std::size_t total = least_.size(); total-- > 1;) {
      least_[total] = std::min(least_[total], least_[total - std::min(total, value)] + item.weight);
    }
  }
  /// −1 if nothing fits.
  [[nodiscard]] long best_within(double capacity) const {
    return std::upper_bound(least_.begin(), least_.end(), capacity) - least_.begin() - 1;
  }

  static constexpr std::size_t most_values = 200;

 private:
  std::vector<double> least_{0};
};

/// Items that are packed whole count as given at first, and are lifted after the fractional ones.
bool lift_cover(Knapsack& knapsack) {
  std::vector<Item>& items = knapsack.items;
  const auto is_whole = [](const Item& item) { return item.truth > 1 - 1e-6; };
  std::sort(items.begin(), items.end(), [](const Item& a, const Item& b) {
    return std::tie(b.truth, b.weight, a.entry) < std::tie(a.truth, a.weight, b.entry);
  });
  double room = knapsack.capacity;
  auto first = items.begin();
  for (; first != items.end() && is_whole(*first); ++first) room -= first->weight;
  auto end = first;
  double excess = -room;
  for (; end != items.end() && excess <= 0; ++end) excess += end->weight;
  if (excess <= 0 || room < 0) return false;

  LiftingTable table;
  knapsack.most_value = -1;
  for (auto item = end; item-- != first;) {
    if (item->weight < excess) {
      excess -= item->weight;
      continue;
    }
    item->value = 1;
    ++knapsack.most_value;
    table.add(*item);
  }
  auto given = first;
  const auto lift_down = [&] {
    room += (--given)->weight;
    given->value = std::max(0L, table.best_within(room) - knapsack.most_value);
    knapsack.most_value += given->value;
    table.add(*given);
  };
  for (auto item = first; item != items.end(); ++item) {
    if (item->value != 0) continue;
    while (given != items.begin() && (item->truth < 1e-6 || item->weight > room)) lift_down();
    item->value = knapsack.most_value - std::max(0L, table.best_within(room - item->weight));
    table.add(*item);
  }
  while (given != items.begin()) lift_down();
  std::erase_if(items, [](const Item& item) { return item.value <= 0; });
  return std::cmp_less(knapsack.most_value + 1, LiftingTable::most_values);
}

/// Shows that no packing is worth more than the cut allows, by branch and bound with Dantzig's
/// bound.
class CoverProof {
 public:
  CoverProof(Workspace& space, Knapsack knapsack, std::size_t contrary)
      : space_(space), knapsack_(std::move(knapsack)), contrary_(contrary) {
    std::sort(knapsack_.items.begin(), knapsack_.items.end(), [](const Item& a, const Item& b) {
      return std::pair(a.weight / static_cast<double>(a.value), a.entry) <
             std::pair(b.weight / static_cast<double>(b.value), b.entry);
    });
  }

  std::optional<StepId> refute() {
    Deducer& deducer = space_.deducer;
    const RowSide side = knapsack_.side;
    while (nodes_++ < most_nodes) {
      for (const RowSide each : {side, RowSide(contrary_, 1)}) {
        if (const auto closing = space_.propagator.visit(each, Reach::integers)) return closing;
      }
      const Item* critical = critical_item();
      if (critical == nullptr) {
        return space_.propagator.visit({contrary_, 1}, Reach::integers);
      }
      const Entry& entry = space_.problem.constraint(side.constraint()).entries[critical->entry];
      deducer.combine(
          {{side.constraint(), side.sign() * critical->value}, {contrary_, abs(entry.exact)}});
      if (deducer.is_contradiction()) return deducer.record_closing();
      if (deducer.tighten(Reach::integers)) continue;
      const auto [j, end] = heaviest_open_item().literal;
      const Integer limit = numerator(space_.box.at(j, opposite(end))->exact);
      if (!deducer.prove_bound(j, end, limit, [this] { return refute(); })) break;
    }
    return std::nullopt;
  }

 private:
  static constexpr std::size_t most_nodes = 60;

  [[nodiscard]] bool is_open(const Item& item) const {
    return space_.box.is_binary(item.literal.variable);
  }

  /// The first that does not fit when the best are packed first, or else the last.
  [[nodiscard]] const Item* critical_item() const {
    double room =
        measure(space_.problem, knapsack_.side, space_.box.lower(), space_.box.upper()).slack;
    const Item* last = nullptr;
    for (const Item& item : knapsack_.items) {
      if (!is_open(item)) continue;
      last = &item;
      if ((room -= item.weight) < 0) break;
    }
    return last;
  }

  [[nodiscard]] const Item& heaviest_open_item() const {
    return *std::max_element(
        knapsack_.items.begin(), knapsack_.items.end(), [this](const Item& a, const Item& b) {
          return std::pair(is_open(a), a.weight) < std::pair(is_open(b), b.weight);
        });
  }

  Workspace& space_;
  Knapsack knapsack_;
  std::size_t contrary_;
  std::size_t nodes_ = 0;
};

class CoverSeparator final : public Separator {
 public:
  explicit CoverSeparator(Workspace& space) : space_(space) {}

  void separate(const std::vector<double>& point, std::vector<CutCandidate>& found) override {
    for (const std::size_t i : space_.problem.active()) {
      const Constraint& row = space_.problem.constraint(i);
      if (!row.is_structural) continue;
      space_.task.budget.poll();
      for (const int sign : {1, -1}) {
        if (!row.side(sign)) continue;
        std::optional<Knapsack> knapsack = knapsack_of({i, sign}, point);
        if (knapsack && lift_cover(*knapsack)) offer(std::move(*knapsack), point, found);
      }
    }
  }

 private:
  /// Nothing if no cover can be violated, as when all weights are equal.
  std::optional<Knapsack> knapsack_of(RowSide side, const std::vector<double>& point) const {
    const Box& box = space_.box;
    const std::vector<Entry>& entries = space_.problem.constraint(side.constraint()).entries;
    space_.other_work += 15e-9 * static_cast<double>(entries.size());
    const SideSlack found = measure(space_.problem, side, box.lower(), box.upper());
    Knapsack knapsack{.side = side, .capacity = found.slack + 1e-12 * found.magnitude};
    if (found.unbounded_terms > 0 || !std::isfinite(knapsack.capacity)) return std::nullopt;
    bool is_fractional = false;
    bool is_uneven = false;
    double touched = 0;
    for (std::size_t k = 0; k < entries.size(); ++k) {
      const Entry& entry = entries[k];
      if (!box.is_binary(entry.variable) || entry.approximate == 0) continue;
      const Literal literal{entry.variable, least_end(-side.sign() * entry.approximate)};
      const double truth = std::round(1e7 * literal.truth_at(box, point)) / 1e7;
      const Item& item =
          knapsack.items.emplace_back(Item{literal, std::abs(entry.approximate), truth, 0, k});
      is_fractional = is_fractional || (truth > 1e-4 && truth < 1 - 1e-4);
      is_uneven = is_uneven || item.weight != knapsack.items.front().weight;
      if (truth > 0) touched += item.weight;
    }
    if (!is_fractional || !is_uneven || touched <= knapsack.capacity) return std::nullopt;
    space_.other_work += 150e-9 * static_cast<double>(entries.size());
    return knapsack;
  }

  void offer(Knapsack knapsack, const std::vector<double>& point,
             std::vector<CutCandidate>& found) {
    double violation = -static_cast<double>(knapsack.most_value);
    for (const Item& item : knapsack.items)
      violation += static_cast<double>(item.value) * item.truth;
    if (violation < 1e-2) return;
    LiteralSum cut{.side = knapsack.most_value};
    for (const Item& item : knapsack.items) cut.add(space_.box, item.literal, item.value);
    CutShape shape = CutShape::of(cut, point);
    found.push_back(
        {std::move(shape), [this, cut = std::move(cut), knapsack = std::move(knapsack)] {
           return space_.deducer.prove_cut(cut.left, cut.side, [&](std::size_t contrary) {
             return CoverProof(space_, knapsack, contrary).refute();
           });
         }});
  }

  Workspace& space_;
};

}  // namespace

std::unique_ptr<Separator> cover_separator(Workspace& space) {
  return std::make_unique<CoverSeparator>(space);
}

}  // namespace exact01::branch
