#include "exact01/solve/lattice/units.hpp"

#include <algorithm>
#include <utility>

namespace exact01::lattice {
namespace {

/// Subtrees differ widely in size, and a unit evens that out by having several.
constexpr std::size_t subtrees_in_unit = 12;
constexpr std::size_t most_stored_entries = std::size_t{1} << 21;
constexpr std::size_t starts_in_walk = 64;

}  // namespace

/// Collects starts, so that the walker gets them in batches.
class Units::Feeder {
 public:
  Feeder(const Walk& plan, Walker& walker, const NodeSink& sink, const Budget& budget)
      : plan_(plan), walker_(walker), sink_(sink), budget_(budget) {}

  bool add(const Vector& start) {
    starts_.push_back(start);
    return starts_.size() < starts_in_walk || flush();
  }

  bool flush() {
    budget_.poll();
    const bool whole = walker_.walk({starts_, plan_.from, plan_.to}, sink_, budget_);
    nodes_ += starts_.size() + walker_.nodes();
    starts_.clear();
    return whole;
  }

  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }

 private:
  Walk plan_;
  Walker& walker_;
  const NodeSink& sink_;
  const Budget& budget_;
  std::vector<Vector> starts_;
  std::uint64_t nodes_ = 0;
};

Units::Units(const Tree& tree, Walker& walker, std::size_t wanted, const Budget& budget)
    : tree_(tree), level_(tree.frame.levels) {
  if (wanted <= 1) return;
  while (stored_ > 0 && stored_ < wanted * subtrees_in_unit && level_ > tree.last_level()) {
    if (deepen(walker, budget)) continue;
    deals_values_ = stored_ < wanted;
    break;
  }
  count_ = deals_values_ ? wanted : std::clamp<std::size_t>(stored_, 1, wanted);
}

bool Units::deepen(Walker& walker, const Budget& budget) {
  const std::size_t levels = tree_.frame.levels;
  const std::size_t level = level_ - 1;
  std::vector<std::int32_t> paths;
  std::vector<std::pair<double, std::size_t>> order;  // Largest subtrees first.
  const auto store = [&](const Node& node) {
    for (std::size_t k = level; k < levels; ++k) {
      if (mpz_fits_sint_p(raw(node.z[k])) == 0) return false;
      paths.push_back(static_cast<std::int32_t>(mpz_get_si(raw(node.z[k]))));
    }
    order.emplace_back(node.norm - score_slope * node.sum, order.size());
    return paths.size() <= most_stored_entries;
  };
  if (tree_.frame.reach(level) > most_stored_entries / 16) return false;
  const Vector root(levels);
  if (!walker.walk({{&root, 1}, levels, level}, store, budget)) return false;

  std::sort(order.begin(), order.end());
  const std::size_t depth = levels - level;
  paths_.resize(paths.size());
  for (std::size_t i = 0; i < order.size(); ++i) {
    std::copy_n(&paths[order[i].second * depth], depth, &paths_[i * depth]);
  }
  level_ = level;
  stored_ = order.size();
  return true;
}

void Units::describe(Digest& digest) const {
  digest.add(level_).add(stored_).add(count_).add(deals_values_ ? "values" : "nodes");
  digest.add({reinterpret_cast<const char*>(paths_.data()), paths_.size() * sizeof(std::int32_t)});
}

Vector Units::stored_node(std::size_t index) const {
  Vector z(tree_.frame.levels);
  const std::size_t depth = z.size() - level_;
  for (std::size_t k = 0; k < depth; ++k) z[level_ + k] = paths_[index * depth + k];
  return z;
}

/// The values of the next z are ranked 0, +1, −1, +2, … from its centre.
bool Units::feed_values(std::size_t unit, Vector z, Feeder& feeder) const {
  const Frame& frame = tree_.frame;
  const std::size_t k = level_ - 1;
  const Integer middle = nearest_quotient(-frame.centre(k, z), frame.orthogonal.determinant(k + 1));
  const Integer last_rank = 2 * frame.reach(k);
  for (Integer rank = unit; rank <= last_rank; rank += count_) {
    z[k] = bit_test(rank, 0) ? middle + (rank + 1) / 2 : middle - rank / 2;
    if (!feeder.add(z)) return false;
  }
  return true;
}

std::uint64_t Units::walk(std::size_t unit, Walker& walker, const NodeSink& sink,
                          const Budget& budget) const {
  Feeder feeder({{}, deals_values_ ? level_ - 1 : level_, tree_.last_level()}, walker, sink,
                budget);
  bool going = true;
  if (deals_values_) {
    for (std::size_t i = 0; going && i < stored_; ++i) {
      going = feed_values(unit, stored_node(i), feeder);
    }
  } else {
    // Every other round is dealt backwards, so that no unit always gets the larger subtree.
    for (std::size_t round = 0; going && round * count_ < stored_; ++round) {
      const std::size_t i = round * count_ + (round % 2 == 0 ? unit : count_ - 1 - unit);
      if (i < stored_) going = feeder.add(stored_node(i));
    }
  }
  if (going) feeder.flush();
  return feeder.nodes();
}

}  // namespace exact01::lattice
