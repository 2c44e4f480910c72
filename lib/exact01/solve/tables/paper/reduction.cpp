#include "exact01/solve/tables/paper/reduction.hpp"

#include <algorithm>
#include <utility>

namespace exact01::paper {
namespace {

/// Enough for the number of all assignments of any one part.
std::size_t words_to_count(const EqualitySystem& system, const std::vector<Part>& parts) {
  std::size_t words = 1;
  for (const Part& part : parts) {
    Integer assignments = 1;
    for (const std::size_t j : part.columns) assignments *= system.domains[j].size();
    words = std::max(words, mpz_size(raw(assignments)));
  }
  return words;
}

}  // namespace

Reduction::Reduction(const EqualitySystem& system, Method method, bool counted, bool listed,
                     Poller& poller)
    : system_(system), parts_(split_columns(system, integer_rows(system), method)) {
  plan_tables();
  Terms costs = terms_;
  costs.dimension = system.cost.empty() ? 0 : 1;
  costs.value = [this](std::size_t group, std::size_t choice, std::size_t /*coordinate*/) {
    return product(system_.cost, group, choice);
  };
  term_costs_ = PackedTerms(costs, poller).vectors;

  terms_.dimension = system.rows.size();
  terms_.value = [this](std::size_t group, std::size_t choice, std::size_t row) {
    if (group == group_of_b_) return system_.sides[row];
    const Rational term = product(system_.rows[row], group, choice);
    return group < terms_.first_right_group ? term : -term;
  };
  join_.method = method;
  join_.remember = {&term_costs_, counted ? words_to_count(system, parts_) : 0, listed};
}

void Reduction::plan_tables() {
  for (std::size_t p = 0; p < parts_.size(); ++p) {
    const Part& part = parts_[p];
    if (p == parts_.size() / 2) terms_.first_right_group = terms_.groups();
    TablePlan plan{terms_.groups(), part.most_sums};
    // As in the paper, b goes into the last table.
    if (p == 0 || p + 1 == parts_.size()) {
      group_of_b_ = terms_.groups();
      terms_.add_group(1);
      columns_.emplace_back();
      plan.most_sums.insert(plan.most_sums.begin(), 1);
    }
    for (const std::size_t j : part.columns) {
      terms_.add_group(choices_in(system_.domains[j]));
      columns_.emplace_back(j);
    }
    join_.tables.push_back(std::move(plan));
  }
}

Rational Reduction::product(const std::vector<Rational>& row, std::size_t group,
                            std::size_t choice) const {
  if (!columns_[group]) return {};
  const std::size_t j = *columns_[group];
  return row[j] * Rational(system_.domains[j].member(choice));
}

void Reduction::assign(std::size_t table, const Ways::Walk& walk, Assignment& x) const {
  for (std::size_t layer = 0; layer < walk.layers(); ++layer) {
    const std::size_t group = join_.tables[table].first_group + layer;
    if (!columns_[group]) continue;
    const std::size_t j = *columns_[group];
    x[j] = system_.domains[j].member(walk.term(layer) - terms_.starts[group]);
  }
}

void Reduction::for_each_assignment(const BlockSide& side, Assignment& x,
                                    const std::function<void()>& visit) const {
  std::vector<Ways::Walk> walks;
  walks.reserve(side.tables.size());
  for (std::size_t member = 0; member < side.members(); ++member) {
    walks.clear();
    for (std::size_t t = 0; t < side.tables.size(); ++t) {
      assign(side.first_table + t, walks.emplace_back(*side.tables[t], side.entry(member, t)), x);
    }
    for (bool more = true; more;) {
      visit();
      more = false;
      for (std::size_t t = 0; t < walks.size() && !more; ++t) {
        more = walks[t].advance();
        assign(side.first_table + t, walks[t], x);
      }
    }
  }
}

}  // namespace exact01::paper
