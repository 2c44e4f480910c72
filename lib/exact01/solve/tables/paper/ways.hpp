#pragma once

#include <cstddef>
#include <vector>

#include "exact01/solve/tables/paper/rows.hpp"

namespace exact01::paper {

/// What a table must remember about assignments that give the same vector.
struct Remember {
  const Rows<Word>* term_costs = nullptr;  ///< Always set; zero words wide if there is no cost.
  std::size_t count_words = 0;             ///< Zero unless they are to be counted.
  bool every_way = false;                  ///< Otherwise only the cheapest can be recovered.
};

/// The ways of reaching each entry of a table: the paper's φ and w.
///
/// A table grows by one group at a time, and each stage is a layer. An entry links to an entry of
/// the layer before and a term, so equal partial sums share all that follows them.
class Ways {
 public:
  /// One entry: the empty sum.
  explicit Ways(const Remember& remember);

  [[nodiscard]] std::size_t size() const {
    return layers_.empty() ? 1 : layers_.back().cheapest.size();
  }
  [[nodiscard]] const Word* cost(Entry entry) const { return costs_[entry]; }
  [[nodiscard]] Integer count(Entry entry) const {
    return to_integer(counts_[entry], counts_.width());
  }

  /// Visits the terms of the cheapest way to `entry`, from the last group to the first.
  template <class Visit>
  void for_each_term(Entry entry, Visit visit) const {
    for (auto layer = layers_.rbegin(); layer != layers_.rend(); ++layer) {
      const Link& link = layer->cheapest[entry];
      visit(link.term);
      entry = link.parent;
    }
  }

  /// What a layer with room for `entries`, reached in `links` ways, will allocate.
  [[nodiscard]] double layer_bytes(double entries, double links) const;
  void begin_layer(std::size_t entries, std::size_t links);
  /// Appends the entry `parent` of the layer before, plus `term`.
  void append(Entry parent, Entry term);
  /// Makes the entry just appended one more way to reach `twin`.
  void merge_last_into(Entry twin);
  void end_layer();

  class Walk;

 private:
  static constexpr Entry no_link = ~Entry{0};
  struct Link {
    Entry parent;
    Entry term;
    Entry next;  ///< Another way to the same entry, in `others`.
  };
  struct Layer {
    std::vector<Link> cheapest;
    std::vector<Link> others;
  };

  Remember remember_;
  std::vector<Layer> layers_;
  Rows<Word> costs_;
  Rows<Word> counts_;
  Rows<Word> parent_costs_;
  Rows<Word> parent_counts_;
};

/// Goes through the remembered ways to one entry, like an odometer, starting at the cheapest.
class Ways::Walk {
 public:
  Walk(const Ways& ways, Entry entry);

  [[nodiscard]] std::size_t layers() const { return path_.size(); }
  [[nodiscard]] Entry term(std::size_t layer) const { return path_[layer]->term; }
  /// Moves to the next way. After the last, returns false and starts again.
  bool advance();

 private:
  void descend(std::size_t layers, Entry entry);

  const Ways* ways_;
  Entry entry_;
  std::vector<const Link*> path_;
};

}  // namespace exact01::paper
