#include "exact01/solve/tables/fast/sum_table.hpp"

#include <algorithm>
#include <utility>

#include "exact01/runtime/poller.hpp"

namespace exact01::fast {
namespace {

constexpr std::size_t links_between_requests = 1 << 15;

}  // namespace

/// Merges one shifted copy of the sorted sums for each value of a column. `known_width` is the
/// width of keys, or 0 if that is only known at run time.
template <std::size_t known_width>
class SumTable::Extension {
 public:
  Extension(SumTable& table, std::size_t column, const Words& outside, const Budget& budget)
      : table_(table),
        system_(*table.system_),
        poller_(budget),
        sums_(table.spare_),
        terms_(system_.keys.terms(column, system_.source->domains[column])),
        term_costs_(system_.costs.terms(column, system_.source->domains[column])),
        heads_(terms_.size()),
        ceiling_(width()),
        floor_(width()),
        cost_(system_.costs.width) {
    layer_.column = column;
    add_words(ceiling_.data(), system_.guards.data(), system_.target.data(), width());
    add_words(floor_.data(), system_.guards.data(), outside.data(), width());
    subtract_words(floor_.data(), floor_.data(), system_.target.data(), width());
  }

  /// Replaces the table's sums, unless there are too many.
  bool run(std::size_t max_links) {
    const std::size_t values = terms_.size() / width();
    const std::size_t most_links = std::min(max_links, table_.size() * values);
    make_room(most_links);
    open_cursors(values);
    while (!heap_.empty()) {
      Link& next = heap_.front();
      const Word* key = head(next);
      const bool fresh =
          sums_.size == 0 || !words_equal(key, &sums_.keys[(sums_.size - 1) * width()], width());
      if ((fresh || system_.lists) && links_ == granted_links_) {
        if (links_ == most_links) return false;
        ask_for_links(std::min(most_links - links_, links_between_requests));
      }
      fresh ? append(next, key) : merge(next);
      ++next.parent;
      if (!settle(next)) {
        next = heap_.back();
        heap_.pop_back();
      }
      sift_down();
    }
    finish();
    return true;
  }

 private:
  [[nodiscard]] std::size_t width() const {
    return known_width != 0 ? known_width : system_.keys.width;
  }
  Word* head(Link cursor) { return &heads_[cursor.value * width()]; }
  bool precedes(Link a, Link b) { return words_less(head(a), head(b), width()); }

  /// Whether key ≤ target ≤ key + outside in every field. Both differences are taken with the
  /// guard bit added, which survives exactly if the field does not go below zero.
  [[nodiscard]] bool can_be_completed(const Word* key) const {
    Word borrow = 0;
    Word carry = 0;
    Word lost = 0;
    for (std::size_t w = 0; w < width(); ++w) {
      const DoubleWord room = DoubleWord{ceiling_[w]} - key[w] - borrow;
      const DoubleWord surplus = DoubleWord{floor_[w]} + key[w] + carry;
      lost |= system_.guards[w] & ~static_cast<Word>(room & surplus);
      borrow = static_cast<Word>(room >> word_bits) & 1;
      carry = static_cast<Word>(surplus >> word_bits);
    }
    return lost == 0;
  }

  /// Moves a cursor on to its next admissible sum, if it has one.
  bool settle(Link& cursor) {
    for (; cursor.parent < table_.size(); ++cursor.parent) {
      poller_.spend();
      add_words(head(cursor), &table_.sums_.keys[cursor.parent * width()],
                &terms_[cursor.value * width()], width());
      if (can_be_completed(head(cursor))) return true;
      ++pruned_;
    }
    return false;
  }

  void open_cursors(std::size_t values) {
    heap_.reserve(values);
    for (std::uint32_t value = 0; value < values; ++value) {
      if (Link cursor{0, value}; settle(cursor)) heap_.push_back(cursor);
    }
    // Ties go to the lower value, so that the order is the same with any standard library.
    std::sort(heap_.begin(), heap_.end(), [&](Link a, Link b) {
      return precedes(a, b) || (!precedes(b, a) && a.value < b.value);
    });
  }

  void sift_down() {
    for (std::size_t at = 0, child = 1; child < heap_.size(); at = child, child = 2 * at + 1) {
      if (child + 1 < heap_.size() && precedes(heap_[child + 1], heap_[child])) ++child;
      if (!precedes(heap_[child], heap_[at])) return;
      std::swap(heap_[child], heap_[at]);
    }
  }

  void make_room(std::size_t links) {
    sums_.size = 0;
    room_in(sums_.keys, links * width());
    room_in(sums_.counts, links * system_.count_width);
    room_in(sums_.costs, links * cost_.size());
    layer_.links = table_.links_.lend(links);
    if (system_.lists) layer_.starts = table_.starts_.lend(links + 1);
  }

  /// The room is a generous bound, so the budget is asked as it fills.
  void ask_for_links(std::size_t links) {
    const std::size_t words = width() + system_.count_width + cost_.size() + 2;
    ask_for_memory(poller_.budget(), links * words * sizeof(Word));
    granted_links_ += links;
  }

  void write_cost(Word* cost, Link link) const {
    add_words(cost, table_.cost(link.parent), term_costs_.data() + link.value * cost_.size(),
              cost_.size());
  }

  void append(Link link, const Word* key) {
    const std::size_t sum = sums_.size++;
    const std::size_t count_width = system_.count_width;
    copy_words(&sums_.keys[sum * width()], key, width());
    copy_words(sums_.counts.data() + sum * count_width, table_.count(link.parent), count_width);
    write_cost(sums_.costs.data() + sum * cost_.size(), link);
    if (system_.lists) layer_.starts[sum] = static_cast<std::uint32_t>(links_);
    layer_.links[links_++] = link;
  }

  void merge(Link link) {
    const auto sum = static_cast<std::uint32_t>(sums_.size - 1);
    Word* count = sums_.counts.data() + sum * system_.count_width;
    add_words(count, count, table_.count(link.parent), system_.count_width);
    Word* least = sums_.costs.data() + sum * cost_.size();
    write_cost(cost_.data(), link);
    if (words_less(cost_.data(), least, cost_.size())) {
      copy_words(least, cost_.data(), cost_.size());
      std::swap(link, layer_.links[layer_.start(sum)]);
    }
    if (system_.lists) layer_.links[links_++] = link;
  }

  void finish() {
    if (system_.lists) {
      layer_.starts[sums_.size] = static_cast<std::uint32_t>(links_);
      table_.starts_.keep(sums_.size + 1);
    }
    table_.links_.keep(links_);
    table_.layers_.push_back(layer_);
    table_.last_links_ = links_;
    table_.last_pruned_ = pruned_;
    std::swap(table_.sums_, table_.spare_);
  }

  SumTable& table_;
  const PackedSystem& system_;
  Poller poller_;
  Sums& sums_;
  LargeArray<Word> terms_;
  LargeArray<Word> term_costs_;
  LargeArray<Word> heads_;  // For each value: the sum at its cursor.
  LargeArray<Link> heap_;   // The cursors, least head first.
  Words ceiling_;
  Words floor_;
  Words cost_;
  Layer layer_;
  std::size_t links_ = 0;
  std::size_t granted_links_ = 0;
  std::size_t pruned_ = 0;
};

SumTable::SumTable(const PackedSystem& system) : system_(&system), outside_(system.keys.width) {
  sums_.size = 1;
  sums_.keys.assign(system.keys.width, 0);
  sums_.costs.assign(system.costs.width, 0);
  sums_.counts.assign(system.count_width, 0);
  if (system.count_width != 0) sums_.counts[0] = 1;
  for (std::size_t j = 0; j < system.source->columns(); ++j) {
    add_words(outside_.data(), outside_.data(), system.keys.reach(j), outside_.size());
  }
}

bool SumTable::extend(std::size_t column, std::size_t max_links, const Budget& budget) {
  const std::size_t width = outside_.size();
  const auto values = static_cast<std::size_t>(system_->rough.columns[column].values);
  ask_for_memory(budget, values * (2 * width + system_->costs.width + 1) * sizeof(Word));
  Words outside(width);
  subtract_words(outside.data(), outside_.data(), system_->keys.reach(column), width);
  max_links = std::min<std::size_t>(max_links, UINT32_MAX);
  const bool fitted = width == 1 ? Extension<1>(*this, column, outside, budget).run(max_links)
                                 : Extension<0>(*this, column, outside, budget).run(max_links);
  if (fitted) outside_ = std::move(outside);
  return fitted;
}

std::vector<std::size_t> SumTable::columns() const {
  std::vector<std::size_t> columns;
  columns.reserve(layers_.size());
  for (const Layer& layer : layers_) columns.push_back(layer.column);
  return columns;
}

void SumTable::thin_to(std::size_t count) {
  layers_.clear();
  links_.clear();
  starts_.clear();
  if (size() <= count) return;
  const std::size_t width = outside_.size();
  for (std::size_t k = 0; k < count; ++k) {
    // One from each stretch, at an irregular place: neighbours alternate in their lowest rows.
    const std::size_t first = k * size() / count;
    const std::size_t stretch = (k + 1) * size() / count - first;
    const std::size_t chosen = first + ((k + size()) * 0x9E3779B97F4A7C15 >> 40) % stretch;
    if (chosen != k) copy_words(&sums_.keys[k * width], key(chosen), width);
  }
  sums_.size = count;
}

void SumTable::write_cheapest(std::uint32_t sum, Assignment& x) const {
  for (auto layer = layers_.rbegin(); layer != layers_.rend(); ++layer) {
    const Link link = layer->links[layer->start(sum)];
    x[layer->column] = system_->source->domains[layer->column].member(link.value);
    sum = link.parent;
  }
}

void SumTable::for_each_way(std::uint32_t sum, Assignment& x,
                            const std::function<void()>& visit) const {
  // For each layer from the last down: the links of the current sum that are still to be taken.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> untaken;
  untaken.reserve(layers_.size());
  while (true) {
    if (untaken.size() < layers_.size()) {
      const Layer& layer = layers_[layers_.size() - 1 - untaken.size()];
      untaken.emplace_back(layer.starts[sum], layer.starts[sum + 1]);
    } else {
      visit();
      while (!untaken.empty() && untaken.back().first == untaken.back().second) untaken.pop_back();
      if (untaken.empty()) return;
    }
    const Layer& layer = layers_[layers_.size() - untaken.size()];
    const Link link = layer.links[untaken.back().first++];
    x[layer.column] = system_->source->domains[layer.column].member(link.value);
    sum = link.parent;
  }
}

}  // namespace exact01::fast
