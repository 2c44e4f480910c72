#include "exact01/export/wording.hpp"

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "answer_samples.hpp"
#include "exact01/export/point_writer.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

using Texts = std::pair<std::string, std::string>;

TEST_CASE("a number is given by its readable value first") {
  CHECK(wording::short_number(-7) == "-7");
  CHECK(wording::short_number(ratio(21, 20)) == "1.05");
  CHECK(wording::short_number(ratio(400, 3)) == "133.3333333 (400/3)");
  CHECK(wording::short_number(ratio(41234567890123457, 98765432109877)) == "about 417.4999998");
  CHECK(wording::short_number(*parse_number("40.999999999999997")) == "about 41");
  CHECK(wording::short_number(power(10, -80)) == "1e-80");
  CHECK(wording::whole_or_short_number(power(10, 60)) == "1" + std::string(60, '0'));
  CHECK(wording::rounded_up_text(ratio(193, 1'000'000'000)) == "2e-07");
}

TEST_CASE("numbers that differ look different") {
  CHECK(wording::told_apart(ratio(1, 3) + power(10, -13), ratio(1, 3)) ==
        Texts{"about 0.3333333333334", "0.3333333333333 (1/3)"});
  CHECK(wording::told_apart(1 - power(10, -100), 1) == Texts{"1 minus 1e-100", "1"});
  Dice dice(1);
  for (int round = 0; round < 300; ++round) {
    const Rational a = ratio(dice.bits(70), dice.bits(50) + 1);
    const auto [first, second] = wording::told_apart(a, a + power(7, -dice.between(0, 90)));
    CHECK(first != second);
  }
}

TEST_CASE("no line ends inside a number") {
  CHECK(wording::wrapped("it is about 1.5 or 0.33 (1/3) today", 12) ==
        std::vector<std::string>{"it is", "about 1.5 or", "0.33 (1/3)", "today"});
}

TEST_CASE("a written point is read back exactly, whatever its names") {
  Model model;
  Point point;
  for (const std::string name :
       {"s", "my x", "#1", "=obj=", "a,", "[1]", "7", "status", "x[1,2]", ">"}) {
    model.add_continuous(name, std::nullopt, std::nullopt);
    point.push_back(ratio(static_cast<long>(point.size()) - 3, 6));
  }
  const Answer answer = answer_from(solution_text(model, point));
  REQUIRE(answer.values->size() == point.size());
  for (std::size_t j = 0; j < point.size(); ++j) {
    CHECK((*answer.values)[j].name == model.variables[j].name);
    CHECK((*answer.values)[j].number.value == point[j]);
  }
  model.variables.resize(1);
  CHECK(mip_start_text(model, {ratio(2, 3)}) == "# MIP start\ns 0.66666666666666667\n");
}

}  // namespace
}  // namespace exact01::test
