#include "exact01/conflict/rotation.hpp"

#include <optional>
#include <utility>

#include "exact01/model/evaluate.hpp"

namespace exact01::conflict {
namespace {

template <typename Limited>
bool is_within(const Rational& value, const Limited& limited) {
  return (!limited.lower || value >= *limited.lower) && (!limited.upper || value <= *limited.upper);
}

class Rotation {
 public:
  Rotation(const Model& model, Point point)
      : model_(model), point_(std::move(point)), columns_(point_.size()) {
    for (const Row& row : model.rows) {
      for (const auto& [variable, coefficient] : row.terms) {
        columns_[variable].push_back({activities_.size(), &coefficient});
      }
      activities_.push_back(evaluate(row.terms, point_));
    }
  }

  /// Depth first, with a stack of its own, since a chain of rows can be of any length.
  void run(std::size_t row, std::vector<bool>& needed, const Budget& budget) {
    std::vector<Visit> path = {{.row = row}};
    while (!path.empty()) {
      budget.poll();
      Visit& visit = path.back();
      const LinearForm& terms = model_.rows[visit.row].terms;
      if (visit.next_term == terms.size()) {
        if (visit.step != 0) move(visit.moved, -visit.step);
        path.pop_back();
        continue;
      }
      const Term& term = terms[visit.next_term++];
      const std::optional<Rational> step = mending_step(visit.row, term);
      const std::optional<std::size_t> next =
          step ? only_failure(term.variable, *step) : std::nullopt;
      if (!next || needed[*next]) continue;
      needed[*next] = true;
      move(term.variable, *step);
      path.push_back({.row = *next, .moved = term.variable, .step = *step});
    }
  }

 private:
  struct Occurrence {
    std::size_t row = 0;
    const Rational* coefficient = nullptr;
  };
  /// A failed row, and the move that made it fail.
  struct Visit {
    std::size_t row = 0;
    std::size_t next_term = 0;
    std::size_t moved = 0;
    Rational step;
  };

  /// The least move of the term's variable, within its domain, that reaches the side missed.
  [[nodiscard]] std::optional<Rational> mending_step(std::size_t i, const Term& term) const {
    const Row& row = model_.rows[i];
    const Variable& variable = model_.variables[term.variable];
    const Rational& side = row.lower && activities_[i] < *row.lower ? *row.lower : *row.upper;
    Rational step = (side - activities_[i]) / term.coefficient;
    if (variable.integer) step = step > 0 ? round_up(step) : round_down(step);
    if (!variable.values.empty() || !is_within(point_[term.variable] + step, variable)) return {};
    return step;
  }

  /// The row that would fail after the move, if that is just one. The one that fails now is among
  /// the variable's rows, so no other needs a look.
  [[nodiscard]] std::optional<std::size_t> only_failure(std::size_t j, const Rational& step) const {
    std::optional<std::size_t> failure;
    for (const auto& [i, coefficient] : columns_[j]) {
      if (is_within(activities_[i] + step * *coefficient, model_.rows[i])) continue;
      if (failure) return std::nullopt;
      failure = i;
    }
    return failure;
  }

  void move(std::size_t j, const Rational& step) {
    point_[j] += step;
    for (const auto& [i, coefficient] : columns_[j]) activities_[i] += step * *coefficient;
  }

  const Model& model_;
  Point point_;
  std::vector<std::vector<Occurrence>> columns_;
  std::vector<Rational> activities_;
};

}  // namespace

void rotate(const Model& model, Point point, std::size_t row, std::vector<bool>& needed,
            const Budget& budget) {
  Rotation(model, std::move(point)).run(row, needed, budget);
}

}  // namespace exact01::conflict
