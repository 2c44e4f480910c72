#include "exact01/solve/tables/paper/ways.hpp"

#include <algorithm>
#include <utility>

namespace exact01::paper {

Ways::Ways(const Remember& remember)
    : remember_(remember),
      costs_(1, remember.term_costs->width()),
      counts_(1, remember.count_words) {
  if (counts_.width() > 0) *counts_[0] = 1;
}

double Ways::layer_bytes(double entries, double links) const {
  const auto numbers = static_cast<double>((costs_.width() + counts_.width()) * sizeof(Word));
  return entries * (numbers + sizeof(Link)) + (remember_.every_way ? links * sizeof(Link) : 0);
}

void Ways::begin_layer(std::size_t entries, std::size_t links) {
  parent_costs_ = std::exchange(costs_, Rows<Word>(entries, costs_.width()));
  parent_counts_ = std::exchange(counts_, Rows<Word>(entries, counts_.width()));
  Layer& layer = layers_.emplace_back();
  layer.cheapest.reserve(entries);
  if (remember_.every_way) layer.others.reserve(links);
}

void Ways::append(Entry parent, Entry term) {
  const std::size_t entry = size();
  layers_.back().cheapest.push_back({parent, term, no_link});
  add_words(costs_[entry], parent_costs_[parent], (*remember_.term_costs)[term], costs_.width());
  std::copy_n(parent_counts_[parent], counts_.width(), counts_[entry]);
}

void Ways::merge_last_into(Entry twin) {
  Layer& layer = layers_.back();
  Link other = layer.cheapest.back();
  layer.cheapest.pop_back();
  const std::size_t last = layer.cheapest.size();
  add_words(counts_[twin], counts_[twin], counts_[last], counts_.width());

  Link& kept = layer.cheapest[twin];
  other.next = kept.next;
  // Whatever completes one of two equal partial sums completes the other, at the same extra cost.
  if (words_less(costs_[last], costs_[twin], costs_.width())) {
    std::copy_n(costs_[last], costs_.width(), costs_[twin]);
    std::swap(kept, other);
  }
  if (remember_.every_way) {
    kept.next = static_cast<Entry>(layer.others.size());
    layer.others.push_back(other);
  }
}

void Ways::end_layer() {
  parent_costs_ = {};
  parent_counts_ = {};
  Layer& layer = layers_.back();
  for (std::vector<Link>* links : {&layer.cheapest, &layer.others}) {
    if (2 * links->size() <= links->capacity()) links->shrink_to_fit();
  }
}

Ways::Walk::Walk(const Ways& ways, Entry entry)
    : ways_(&ways), entry_(entry), path_(ways.layers_.size()) {
  descend(path_.size(), entry);
}

void Ways::Walk::descend(std::size_t layers, Entry entry) {
  for (std::size_t layer = layers; layer-- > 0;) {
    path_[layer] = &ways_->layers_[layer].cheapest[entry];
    entry = path_[layer]->parent;
  }
}

bool Ways::Walk::advance() {
  for (std::size_t layer = 0; layer < path_.size(); ++layer) {
    if (path_[layer]->next == no_link) continue;
    path_[layer] = &ways_->layers_[layer].others[path_[layer]->next];
    descend(layer, path_[layer]->parent);
    return true;
  }
  descend(path_.size(), entry_);
  return false;
}

}  // namespace exact01::paper
