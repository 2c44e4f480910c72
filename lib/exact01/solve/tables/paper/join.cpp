#include "exact01/solve/tables/paper/join.hpp"

#include <algorithm>
#include <utility>

#include "exact01/solve/tables/paper/four_table.hpp"
#include "exact01/solve/tables/paper/median.hpp"
#include "exact01/solve/tables/paper/sort.hpp"
#include "exact01/solve/tables/paper/table.hpp"

namespace exact01::paper {
namespace {

/// A table that gets this long without one merge will hardly stay below its bound, so its memory is
/// asked for at once rather than after filling all there is.
constexpr double entries_that_show_the_trend = 1 << 18;

double partial_sums_in(const Terms& terms, const TablePlan& plan) {
  double sums = 0;
  for (std::size_t k = 0; k < plan.most_sums.size(); ++k) {
    const double parents = k == 0 ? 1 : plan.most_sums[k - 1];
    sums += parents * static_cast<double>(terms.choices(plan.first_group + k));
  }
  return sums;
}

template <class Numbers>
Table<Numbers> build_table(const Terms& terms, const TablePlan& plan, const Remember& remember,
                           TableBuilder<Numbers> builder, Poller& poller) {
  poller.begin("building a table", partial_sums_in(terms, plan));
  double assignments = 1;
  for (std::size_t k = 0; k < plan.most_sums.size(); ++k) {
    const std::size_t group = plan.first_group + k;
    const auto size = static_cast<double>(builder.size());
    const auto choices = static_cast<double>(terms.choices(group));
    if (size >= entries_that_show_the_trend && size == assignments) {
      poller.require_memory(builder.bytes(plan.most_sums.back(), 0));
    }
    if (remember.every_way) require_indexable(size * choices);
    builder.add_group(terms.starts[group], terms.starts[group + 1], plan.most_sums[k]);
    assignments *= choices;
  }
  return std::move(builder).finish();
}

template <class Numbers>
void run_in(Numbers numbers, const Terms& terms, const PackedTerms& packed, const Join& join,
            Poller& poller) {
  std::vector<Table<Numbers>> tables;
  std::vector<const Ways*> ways;
  tables.reserve(join.tables.size());
  for (const TablePlan& plan : join.tables) {
    tables.push_back(build_table<Numbers>(terms, plan, join.remember,
                                          {numbers, packed, join.remember, poller}, poller));
    ways.push_back(&tables.back().ways);
    if (join.on_table) join.on_table(ways.size() - 1, *ways.back());
  }
  const std::size_t half = ways.size() / 2;
  const auto output = [&](std::span<const Entry> left, std::span<const Entry> right) {
    if (join.observer) {
      join.observer(trace::BlockFound{{left.begin(), left.end()}, {right.begin(), right.end()}});
    }
    return join.on_block({std::span(ways).first(half), 0, left},
                         {std::span(ways).last(half), half, right});
  };
  Run<Numbers> run{numbers, poller, join.observer, output};
  if (join.method == Method::sort) {
    sort_vector_equality(tables[0], tables[1], run);
  } else if (join.method == Method::median) {
    recursive_vector_equality(tables[0], tables[1], run);
  } else {
    vector_sum_equality(tables[0], tables[1], tables[2], tables[3], run);
  }
}

}  // namespace

Integer BlockSide::count() const {
  Integer total;
  for (std::size_t member = 0; member < members(); ++member) {
    Integer product = tables[0]->count(entry(member, 0));
    for (std::size_t t = 1; t < tables.size(); ++t) product *= tables[t]->count(entry(member, t));
    total += product;
  }
  return total;
}

void run_join(const Terms& terms, const Join& join, ComparisonCounts& counts, Poller& poller) {
  const PackedTerms packed(terms, poller);
  if (join.arithmetic == Arithmetic::exact) {
    run_in(ExactArithmetic(packed), terms, packed, join, poller);
  } else {
    run_in(IntervalArithmetic(terms, packed, counts, poller), terms, packed, join, poller);
  }
}

const char* name_of(Method method) {
  return method == Method::sort ? "sort" : method == Method::median ? "median" : "four-table";
}

}  // namespace exact01::paper
