#include "exact01/checker/replay/packed_equation.hpp"

#include <algorithm>
#include <utility>

namespace exact01::checker {
namespace {

constexpr std::size_t widest_tabled_domain = std::size_t{1} << 31;
/// The large table of a half has about this many times the entries of the small one.
constexpr unsigned table_imbalance = 16;

// Where sums merge or are dropped, pairs from two tables would mostly be wasted, so the large table
// takes on further columns, up to a size. It does so after a column that lost a few sums, and for
// several columns after one that lost many, because sparse rows close in bursts.
constexpr std::size_t slight_loss_rate = 128;
constexpr std::size_t largest_table_for_slight_loss = std::size_t{1} << 21;
constexpr std::size_t heavy_loss_rate = 8;
constexpr std::size_t largest_table_for_heavy_loss = std::size_t{1} << 25;
constexpr int columns_after_heavy_loss = 6;
/// A table entry costs about as much as this many sums in the join.
constexpr unsigned entry_cost = 8;

}  // namespace

/// A table while it takes on columns.
struct PackedEquation::Growing {
  SumTable table;
  Reach reach;
  /// The right half is moved across the equation, so its weights are negated.
  int sign = 1;
  /// The packed sum of its columns, each at its origin.
  Integer at_origins;
  bool lost_some = false;
  int credit = 0;

  /// `pairs` is the number of pairs of half-sums that there would be without further losses.
  [[nodiscard]] bool should_take(std::size_t values, const Integer& pairs) const {
    const Integer entries = Integer(table.size()) * values;
    if (pow(entries * entries, 2) <= pairs * table_imbalance * table_imbalance) return true;
    const std::size_t cap = credit > 0  ? largest_table_for_heavy_loss
                            : lost_some ? largest_table_for_slight_loss
                                        : 0;
    return entries <= cap && pow(entries * entry_cost, 2) <= pairs;
  }
};

PackedEquation::Slope::Slope(Integer by, const Column& column)
    : factor(std::move(by)), origin(factor < 0 ? column.upper : column.lower) {}

PackedEquation::PackedEquation(const Equations& equations, Poller& poller)
    : equations_(equations), rows_(packed_rows(equations, poller)), unit_(abs(rows_.target)) {
  Integer cost_limit = equations.cost_limit;
  Integer largest_cost;
  // A sum, with the constant that `halves` adds, stays below the target plus three reaches.
  Integer reach;
  for (std::size_t k = 0; k < equations.columns.size(); ++k) {
    const Column& column = equations.columns[k];
    if (column.size() > widest_tabled_domain) {
      throw Stopped(StopCause::memory_limit, "a variable has too many values for a table");
    }
    digits_.push_back({column.size().convert_to<std::size_t>(), points_, {column.cost, column}});
    poller.watch(points_ *= digits_.back().size);
    poller.watch(cost_limit -= column.cost * digits_.back().cost.origin);
    poller.watch(largest_cost += abs(column.cost) * (column.upper - column.lower));
    poller.watch(reach += abs(rows_.weights[k]) * std::max(abs(column.lower), abs(column.upper)));
    unit_ = gcd(unit_, rows_.weights[k]);
  }
  if (unit_ == 0) unit_ = 1;
  largest_ = {(abs(rows_.target) + 3 * reach) / unit_, (largest_cost + 1) * points_, points_};
  rank_limit_ = cost_limit * points_;
}

void PackedEquation::judge(const Integer& rank) const {
  if (rank >= rank_limit_) return;
  Integer number = rank;
  Vector solution;
  solution.reserve(digits_.size());
  for (std::size_t k = 0; k < digits_.size(); ++k) {
    const std::size_t digit = mpz_fdiv_q_ui(raw(number), raw(number), digits_[k].size);
    solution.push_back(equations_.columns[k].value(digit));
  }
  equations_.report_excluded(solution);
}

/// `table` with the values `first` to `last` of one more column. Halving the range merges equal
/// sums early, and recurses at most 31 deep.
SumTable PackedEquation::extended(const SumTable& table, std::size_t column, const Slope& sum,
                                  std::size_t first, std::size_t last, Poller& poller) const {
  if (first < last) {
    const std::size_t middle = first + (last - first) / 2;
    const SumTable low = extended(table, column, sum, first, middle, poller);
    return low.merged(extended(table, column, sum, middle + 1, last, poller), poller);
  }
  const Digit& digit = digits_[column];
  const Integer value = equations_.columns[column].value(first);
  const auto at_value = [&](const Slope& slope) { return slope.factor * (value - slope.origin); };
  return table.shifted(at_value(sum), at_value(digit.cost) * points_ + digit.place * first, poller);
}

void PackedEquation::take(Growing& growing, std::size_t column, Poller& poller) const {
  const Integer scale = growing.sign * unit_;
  const Slope sum(rows_.weights[column] / scale, equations_.columns[column]);
  const std::size_t values = digits_[column].size;
  const Integer unmerged = Integer(growing.table.size()) * values;
  growing.table = extended(growing.table, column, sum, 0, values - 1, poller);
  growing.reach.add(column, sum.origin, poller);
  poller.watch(growing.at_origins += rows_.weights[column] * sum.origin);

  Integer packed;
  growing.table.keep_if([&](mpz_srcptr entry) {
    mpz_mul(raw(packed), entry, raw(scale));
    poller.watch(packed);
    return growing.reach.admits(packed);
  });
  const Integer lost = unmerged - growing.table.size();
  growing.lost_some = lost * slight_loss_rate >= unmerged;
  growing.credit = lost * heavy_loss_rate >= unmerged ? columns_after_heavy_loss
                                                      : std::max(0, growing.credit - 1);
}

std::vector<std::size_t> PackedEquation::grow_from_both_ends(Sides& large, Poller& poller) const {
  const std::vector<std::size_t> order = row_closing_order(equations_, poller);
  auto first = order.begin();
  auto last = order.end();
  Integer rest = points_;
  const auto grow = [&](std::size_t side) {
    const std::size_t column = side == 0 ? *first : *(last - 1);
    const Integer pairs = rest * large[0].table.size() * large[1].table.size();
    if (!large[side].should_take(digits_[column].size, pairs)) return false;
    take(large[side], column, poller);
    poller.watch(rest /= digits_[column].size);
    side == 0 ? ++first : --last;
    return true;
  };
  while (first != last) {
    const std::size_t smaller = large[0].table.size() <= large[1].table.size() ? 0 : 1;
    if (!grow(smaller) && !grow(1 - smaller)) break;
  }
  return {first, last};
}

/// The widest first, each to the half that has fewer sums.
void PackedEquation::deal_out(std::vector<std::size_t> columns, Sides& large, Sides& small,
                              Poller& poller) const {
  std::sort(columns.begin(), columns.end(), [&](std::size_t a, std::size_t b) {
    return std::pair(digits_[b].size, a) < std::pair(digits_[a].size, b);
  });
  const auto sums = [&](std::size_t side) {
    return Integer(large[side].table.size()) * small[side].table.size();
  };
  for (const std::size_t column : columns) {
    if (sums(0) == 0 || sums(1) == 0) return;
    const std::size_t side = sums(0) <= sums(1) ? 0 : 1;
    const bool to_small = small[side].table.size() <= large[side].table.size();
    take(to_small ? small[side] : large[side], column, poller);
  }
}

std::array<Half, 2> PackedEquation::halves(Poller& poller) const {
  const Growing bare{SumTable({0, 0, 1}, largest_), Reach(rows_, poller)};
  Sides large = {bare, bare};
  large[1].sign = -1;
  Sides small = large;
  deal_out(grow_from_both_ends(large, poller), large, small, poller);

  // The equation is now left − right = constant. It goes to the side where it is not negative.
  Integer constant = rows_.target;
  for (const std::size_t side : {0U, 1U})
    constant -= large[side].at_origins + small[side].at_origins;
  SumTable& receiving = small[constant < 0 ? 0 : 1].table;
  receiving = receiving.shifted(abs(constant) / unit_, 0, poller);

  const auto half = [&](std::size_t side) {
    Half tables{std::move(large[side].table), std::move(small[side].table)};
    if (tables.large.size() < tables.small.size()) std::swap(tables.large, tables.small);
    return tables;
  };
  return {half(0), half(1)};
}

}  // namespace exact01::checker
