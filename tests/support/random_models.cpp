#include "support/random_models.hpp"

#include <string>
#include <utility>
#include <vector>

namespace exact01::test {
namespace {

constexpr std::size_t coefficient_styles = 10;

Rational awkward_coefficient(Dice& dice, std::size_t style) {
  Rational small = dice.between(-4, 9);
  const auto beside = [&](long exponent) {
    return dice.between(-1, 2) * power(2, exponent) + small;
  };
  switch (style) {
    case 0:
      return dice.between(0, 1);
    case 1:
      return small / 10;
    case 2:
      return beside(53);
    case 3:
      return beside(63);
    case 4:
      return beside(127);
    case 5:
      return small * power(10, 300 * dice.between(-1, 1));
    case 6:
      return small / dice.between(1, 7);
    case 7:
      return {dice.bits(333)};
    case 8:
      return small * power(2, 70);
    default:
      return small;
  }
}

/// Adds variables, and returns a point within their domains.
Point add_awkward_variables(Model& model, Dice& dice, std::size_t max_points) {
  const bool binary = !dice.one_in(3);
  const std::size_t wanted = dice.one_in(4) ? dice.below(4) : 4 + dice.below(20);
  Point inside;
  for (std::size_t points = 1; inside.size() < wanted;) {
    std::vector<Integer> values = {0, 1};
    if (!binary && dice.one_in(2)) {
      values = {dice.between(-5, 3)};
      const long widest_step = dice.one_in(2) ? 1 : 4;
      for (long more = dice.between(0, 3); more > 0; --more) {
        values.push_back(values.back() + dice.between(1, widest_step));
      }
    }
    points *= values.size();
    if (points > max_points) break;
    inside.emplace_back(values[dice.below(values.size())]);
    const std::string name = "x" + std::to_string(inside.size());
    if (values.back() - values.front() + 1 == values.size()) {
      model.add_integer(name, Rational(values.front()), Rational(values.back()));
    } else {
      model.add_integer_from(name, values);
    }
  }
  return inside;
}

/// `twins[j]` is the column that column j copies, or `zero_column`.
constexpr std::size_t zero_column = SIZE_MAX;

LinearForm awkward_form(Dice& dice, const std::vector<std::size_t>& twins) {
  const std::size_t style = dice.below(coefficient_styles);
  LinearForm terms(twins.size());
  for (std::size_t j = 0; j < twins.size(); ++j) {
    terms[j].variable = j;
    if (twins[j] == zero_column) continue;
    terms[j].coefficient =
        twins[j] == j ? awkward_coefficient(dice, style) : terms[twins[j]].coefficient;
  }
  return terms;
}

Rational form_at(const LinearForm& terms, const Point& point) {
  Rational sum;
  for (const Term& term : terms) sum += term.coefficient * point[term.variable];
  return sum;
}

}  // namespace

long Dice::between(long low, long high) {
  return low + static_cast<long>(below(static_cast<std::size_t>(high - low + 1)));
}

Integer Dice::bits(unsigned count) {
  Integer value;
  for (unsigned bit = 0; bit < count; ++bit) value = 2 * value + below(2);
  return value;
}

Model awkward_equality_model(std::uint64_t seed, std::size_t max_points) {
  Dice dice(seed);
  Model model;
  const Point inside = add_awkward_variables(model, dice, max_points);
  std::vector<std::size_t> twins;
  std::vector<std::size_t> distinct;
  for (std::size_t j = 0; j < inside.size(); ++j) {
    distinct.push_back(j);
    twins.push_back(dice.one_in(12) ? zero_column : dice.one_in(6) ? dice.below(j + 1) : j);
  }

  const std::size_t rows = dice.one_in(20) ? 0 : 1 + dice.below(3);
  for (std::size_t i = 0; i < rows; ++i) {
    LinearForm terms = awkward_form(dice, twins);
    if (i > 0 && dice.one_in(6)) {
      terms = model.rows[0].terms;
      for (Term& term : terms) term.coefficient *= -3;
    }
    Rational side = form_at(terms, inside);
    if (dice.one_in(4)) {
      Rational unit;
      for (const Term& term : terms) unit = common_unit(unit, term.coefficient);
      side += unit == 0 || dice.one_in(5) ? ratio(1, 3) : unit;
    }
    model.add_row("r" + std::to_string(i + 1), std::move(terms), Relation::equal, side);
  }
  if (!dice.one_in(4)) {
    const Sense sense = dice.one_in(2) ? Sense::minimise : Sense::maximise;
    LinearForm terms = awkward_form(dice, distinct);
    model.set_objective(sense, std::move(terms), dice.between(-3, 3));
  }
  return model;
}

Model planted_model(std::uint64_t seed, std::size_t rows, std::size_t columns, unsigned bits) {
  Dice dice(seed);
  Model model;
  Point planted;
  for (std::size_t j = 0; j < columns; ++j) {
    model.add_binary("x" + std::to_string(j + 1));
    planted.emplace_back(dice.below(2));
  }
  for (std::size_t i = 0; i < rows; ++i) {
    LinearForm terms;
    for (std::size_t j = 0; j < columns; ++j) terms.push_back({j, Rational(dice.bits(bits))});
    const Rational side = form_at(terms, planted);
    model.add_row("r" + std::to_string(i + 1), std::move(terms), Relation::equal, side);
  }
  return model;
}

Model minimax_model(std::uint64_t seed, std::size_t rows, std::size_t columns) {
  Dice dice(seed);
  Model model;
  for (std::size_t j = 0; j < columns; ++j) model.add_binary("x" + std::to_string(j));
  model.variables.push_back({.name = "miss", .lower = 0});
  for (std::size_t i = 0; i < rows; ++i) {
    LinearForm terms(columns);
    Rational half;
    for (std::size_t j = 0; j < columns; ++j) {
      terms[j] = {j, dice.between(1, 99)};
      half += terms[j].coefficient / 2;
    }
    terms.push_back({columns, 1});
    model.add_row("above" + std::to_string(i), terms, Relation::at_least, half);
    terms.back().coefficient = -1;
    model.add_row("below" + std::to_string(i), terms, Relation::at_most, half);
  }
  model.set_objective(Sense::minimise, {{columns, 1}});
  return model;
}

}  // namespace exact01::test
