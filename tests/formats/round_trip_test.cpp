#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "exact01/export/provenance.hpp"
#include "exact01/formats/model_file.hpp"
#include "formats/reading.hpp"
#include "support/enumeration.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

constexpr std::array written_formats{ModelFormat::lp, ModelFormat::mps, ModelFormat::opb,
                                     ModelFormat::table};

const std::vector<std::string>& awkward_names() {
  static const std::vector<std::string> names{"x1",       "x2",      "x7",
                                              "end",      "bin",     "St",
                                              "free",     "inf",     "e1",
                                              "1st",      "42",      "a b",
                                              "a_b",      "x[0,3]",  "größe",
                                              "<script>", "=1+1",    "-x",
                                              "$y",       "*",       "'MARKER'",
                                              "RHS",      "BND",     "obj",
                                              "constant", "name",    "relation",
                                              "binary",   "max",     "domain",
                                              "le",       "sqrt(2)", "{",
                                              "a\\b",     "a:b",     "say \"so\"",
                                              "a;b",      "# c",     std::string(300, 'n')};
  return names;
}

Rational awkward_fraction(Dice& dice) {
  return ratio(dice.between(-9, 9), std::array{1, 1, 1, 2, 3, 7, 8, 10}[dice.below(8)]);
}

LinearForm awkward_form(Dice& dice, std::size_t variables) {
  LinearForm terms;
  for (std::size_t index = 0; index < variables; ++index) {
    if (!dice.one_in(3)) terms.push_back({index, awkward_fraction(dice)});
  }
  normalise(terms);
  if (dice.one_in(2)) std::reverse(terms.begin(), terms.end());
  return terms;
}

void add_awkward_variable(Dice& dice, Model& model, const std::string& name, bool binary) {
  const std::size_t kind = dice.below(binary ? 3 : 6);
  if (kind < 2) {
    model.add_binary(name);
  } else if (kind == 2) {
    model.add_integer(name, ratio(dice.between(-1, 2), 3), ratio(dice.between(1, 4), 3));
  } else if (kind == 3) {
    model.add_integer(name, ratio(dice.between(-7, 0), 3), ratio(dice.between(-3, 4), 3));
  } else if (kind == 4) {
    model.add_integer_from(name, {dice.between(-2, 0), dice.between(0, 2), dice.between(1, 3)});
    if (dice.one_in(3)) model.variables.back().upper = Rational(0);
  } else {
    const Rational value = ratio(dice.between(-9, 9), 4);
    model.add_continuous(name, value, value);
  }
}

Model awkward_general_model(std::uint64_t seed, bool binary) {
  Dice dice(seed);
  std::vector<std::string> unused = awkward_names();
  Model model;
  for (std::size_t count = dice.below(4); count > 0; --count) {
    const auto name = unused.begin() + dice.between(0, static_cast<long>(unused.size()) - 1);
    add_awkward_variable(dice, model, *name, binary);
    unused.erase(name);
  }
  for (std::size_t count = dice.below(3); count > 0; --count) {
    Row row{awkward_names()[dice.below(awkward_names().size())],
            awkward_form(dice, model.variables.size())};
    if (!dice.one_in(3)) row.lower = awkward_fraction(dice) - 3;
    if (!dice.one_in(3)) row.upper = awkward_fraction(dice) + 3;
    if (dice.one_in(8)) row.lower = row.upper = Rational(0);
    model.rows.push_back(row);
  }
  if (!dice.one_in(4)) {
    model.set_objective(dice.one_in(2) ? Sense::minimise : Sense::maximise,
                        awkward_form(dice, model.variables.size()),
                        dice.one_in(2) ? awkward_fraction(dice) : Rational(0));
  }
  return model;
}

Model written_and_restored(const Model& model, ModelFormat format) {
  const Source source = decode_source("nameless", model_text(model, format));
  INFO(source.text);
  ModelFile file = parse_model(source, {.format = format});
  // No way of writing a huge side keeps every solver from taking it as infinite.
  std::erase_if(file.warnings, [](const std::string& text) {
    return text.ends_with("most solvers take it as infinite");
  });
  std::erase_if(file.conventions, [](const ConventionUse& use) {
    return use.convention == Convention::huge_side_is_finite;
  });
  CHECK(file.warnings.empty());
  CHECK(file.conventions.empty());
  std::vector<std::string> notes;
  restore_original(source, file.model, notes);
  return file.model;
}

void check_same_solutions(const Model& model, const Model& back) {
  const Enumerated expected = enumerate(model);
  Enumerated found = enumerate(back);
  // New variables come last. Dropping them must merge no two solutions.
  for (Point& point : found.points) point.resize(model.variables.size());
  CHECK(found.points == expected.points);
  CHECK(found.optimum == expected.optimum);
}

}  // namespace

TEST_CASE("every format keeps the solutions, the optimum and the names") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    for (const ModelFormat format : written_formats) {
      const Model model = awkward_general_model(seed, format == ModelFormat::opb);
      INFO(model_text(model, format));
      const Model back = written_and_restored(model, format);
      check_same_solutions(model, back);
      for (std::size_t index = 0; index < model.variables.size(); ++index) {
        CHECK(back.variables.at(index).name == model.variables[index].name);
      }
    }
  }
}

TEST_CASE("huge and tiny numbers are written without rounding") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const Model model = awkward_equality_model(seed, 32);
    check_same_solutions(model, written_and_restored(model, ModelFormat::table));
    const auto is_small = [](const Variable& variable) {
      return abs(*variable.lower) + abs(*variable.upper) < 9 && variable.values.empty();
    };
    if (!std::all_of(model.variables.begin(), model.variables.end(), is_small)) continue;
    check_same_solutions(model, written_and_restored(model, ModelFormat::lp));
    check_same_solutions(model, written_and_restored(model, ModelFormat::mps));
  }
}

TEST_CASE("a bound that the format would round or take for infinity becomes a row") {
  Model model;
  model.add_continuous("x", ratio(1, 3), ratio(22, 7));
  model.add_integer("y", -power(10, 25), power(10, 20));
  model.add_integer("z", Rational(-3), std::nullopt);
  model.add_continuous("w", std::nullopt, Rational(-2));
  for (const ModelFormat format : {ModelFormat::lp, ModelFormat::mps}) {
    CHECK(outline(written_and_restored(model, format)) ==
          "1 <= 3 x; 7 x <= 22; -10000000000000000000000000 <= 1 y; 1 y <= 100000000000000000000; "
          "x real 0..4; y int ..; z int -3..; w real ..-2");
  }
  CHECK(written_and_restored(model, ModelFormat::table).variables == model.variables);
}

TEST_CASE("a written file means what other solvers read, and the notes say how it differs") {
  Model model;
  model.add_binary("a");
  model.add_binary("b");
  model.add_row("cap", {{0, ratio(1, 3)}, {1, ratio(1, 2)}}, Relation::at_most, ratio(2, 3));
  model.set_objective(Sense::maximise, {{0, ratio(3, 2)}, {1, 2}}, 5);
  std::vector<std::string> notes;
  CHECK(outline(parse_model({"m.opb", model_text(model, ModelFormat::opb, &notes)}).model) ==
        "min -3 x1 -4 x2; -4 <= -2 x1 -3 x2; x1 int 0..1; x2 int 0..1");
  CHECK(notes ==
        std::vector<std::string>{
            "row 'cap' was multiplied by 6",
            "the original objective, which was maximised, is -1/2 times the written one, plus 5",
            "variable 'a' is written as x1", "variable 'b' is written as x2"});
  CHECK(outline(parse_model({"m.lp", model_text(model, ModelFormat::lp)}).model) ==
        "max 3/2 a 2 b 5 constant; 1 a 3/2 b <= 2; a int 0..1; b int 0..1; constant int 1..1");
}

TEST_CASE("what a format cannot hold is refused by name") {
  Model model;
  model.add_integer("trucks", Rational(0), Rational(5));
  CHECK_THROWS_WITH_AS(
      model_text(model, ModelFormat::opb),
      "OPB has only binary variables, but 'trucks' takes values other than 0 and 1", UsageError);
  model.variables[0].integer = false;
  CHECK_THROWS_WITH_AS(model_text(model, ModelFormat::opb),
                       "OPB has only binary variables, but 'trucks' is continuous", UsageError);
  CHECK_THROWS_AS(model_text(model, ModelFormat::dat), UsageError);
}

TEST_CASE("a name never becomes a spreadsheet formula or a line of its own") {
  Model model;
  model.add_binary("=1+1");
  model.add_binary("@a,=2");
  model.add_binary("two\nlines");
  CHECK(model_text(model, ModelFormat::table) ==
        "# exact01: name _1_1 "
        "=1+1\nname,_1_1,_a__2,two_lines,relation,rhs\ndomain,binary,binary,binary,,\nalways,0,0,0,"
        ">=,0\n");
}

TEST_CASE("a comment that no longer fits the model is refused") {
  const Source source{
      "m.lp", "\\ exact01: constant k\nmin\n x + 2 k\nst\n x + k >= 1\nbounds\n k = 1\nend\n"};
  Model model = parse_model(source).model;
  std::vector<std::string> notes;
  CHECK_THROWS_WITH_AS(
      restore_original(source, model, notes),
      "m.lp:1:21: 'k' is no longer just the objective's constant: remove this comment", InputError);
}

}  // namespace exact01::test
