#include "exact01/solve/tables/paper/blocks.hpp"

#include <algorithm>

#include "exact01/solve/tables/paper/join.hpp"
#include "exact01/solve/tables/paper/reduction.hpp"

namespace exact01::paper {
namespace {

using Vectors = std::vector<std::vector<Rational>>;

/// An Integer and the smallest allocation that it can own.
constexpr double bytes_per_value = sizeof(Integer) + 32;

void require_one_length(const Vectors& u, const Vectors& v) {
  const std::size_t length = u.empty() ? (v.empty() ? 0 : v[0].size()) : u[0].size();
  const auto fits = [length](const auto& vector) { return vector.size() == length; };
  if (!std::all_of(u.begin(), u.end(), fits) || !std::all_of(v.begin(), v.end(), fits)) {
    throw UsageError("the vectors differ in length");
  }
}

/// For a table of a single group, whose terms start at `first_term`.
std::vector<std::size_t> places_in(const BlockSide& side, Entry first_term) {
  std::vector<std::size_t> places;
  for (const Entry entry : side.entries) {
    Ways::Walk walk(*side.tables[0], entry);
    do {
      places.push_back(walk.term(0) - first_term);
    } while (walk.advance());
  }
  std::sort(places.begin(), places.end());
  return places;
}

std::vector<Assignment> spell_out(const Reduction& reduction, const BlockSide& side,
                                  const std::vector<std::size_t>& columns, Assignment& x,
                                  Poller& poller) {
  const double each = sizeof(Assignment) + bytes_per_value * static_cast<double>(columns.size());
  poller.require_memory(nearest_double(Rational(side.count())) * each);
  std::vector<Assignment> assignments;
  reduction.for_each_assignment(side, x, [&] {
    poller.step();
    Assignment& values = assignments.emplace_back();
    values.reserve(columns.size());
    for (const std::size_t j : columns) values.push_back(x[j]);
  });
  return assignments;
}

}  // namespace
}  // namespace exact01::paper

namespace exact01 {

std::vector<EqualVectors> equal_vectors(const paper::Vectors& u, const paper::Vectors& v,
                                        const BlockOptions& options) {
  if (options.method != Method::sort && options.method != Method::median) {
    throw UsageError("vector equality is solved by sort or median");
  }
  paper::require_one_length(u, v);
  std::vector<EqualVectors> blocks;
  if (u.empty() || v.empty()) return blocks;

  paper::Terms terms;
  terms.dimension = u[0].size();
  terms.add_group(static_cast<double>(u.size()));
  terms.add_group(static_cast<double>(v.size()));
  terms.first_right_group = 1;
  terms.value = [&](std::size_t group, std::size_t choice, std::size_t coordinate) {
    return (group == 0 ? u : v)[choice][coordinate];
  };
  const paper::Rows<Word> no_costs;
  paper::Join join{options.method, options.arithmetic};
  join.tables = {{0, {static_cast<double>(u.size())}}, {1, {static_cast<double>(v.size())}}};
  join.remember = {.term_costs = &no_costs, .every_way = true};
  join.on_block = [&](const paper::BlockSide& left, const paper::BlockSide& right) {
    blocks.push_back({paper::places_in(left, 0), paper::places_in(right, terms.starts[1])});
    return true;
  };
  Poller poller(Budget(options.limits), paper::name_of(options.method));
  paper::ComparisonCounts counts;
  paper::run_join(terms, join, counts, poller);
  return blocks;
}

Integer SolutionBlocks::count() const {
  Integer total;
  for (const Block& block : blocks) total += Integer(block.left.size()) * block.right.size();
  return total;
}

Assignment SolutionBlocks::solution(const Assignment& left, const Assignment& right) const {
  Assignment x(left_columns.size() + right_columns.size());
  for (std::size_t k = 0; k < left_columns.size(); ++k) x[left_columns[k]] = left.at(k);
  for (std::size_t k = 0; k < right_columns.size(); ++k) x[right_columns[k]] = right.at(k);
  return x;
}

SolutionBlocks solution_blocks(const EqualitySystem& system, const BlockOptions& options) {
  Poller poller(Budget(options.limits), paper::name_of(options.method));
  const paper::Reduction reduction(system, options.method, /*counted=*/true, /*listed=*/true,
                                   poller);
  SolutionBlocks all;
  const std::vector<paper::Part>& parts = reduction.parts();
  for (std::size_t p = 0; p < parts.size(); ++p) {
    std::vector<std::size_t>& columns = 2 * p < parts.size() ? all.left_columns : all.right_columns;
    columns.insert(columns.end(), parts[p].columns.begin(), parts[p].columns.end());
  }
  Assignment x(system.columns());
  paper::Join join = reduction.join();
  join.arithmetic = options.arithmetic;
  join.on_block = [&](const paper::BlockSide& left, const paper::BlockSide& right) {
    all.blocks.push_back({paper::spell_out(reduction, left, all.left_columns, x, poller),
                          paper::spell_out(reduction, right, all.right_columns, x, poller)});
    return true;
  };
  paper::ComparisonCounts counts;
  paper::run_join(reduction.terms(), join, counts, poller);
  return all;
}

}  // namespace exact01
