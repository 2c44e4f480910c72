// The lessons. Their texts say what is asked; every answer is computed when the lesson is run.

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "exact01/formats/table/root_sum.hpp"
#include "exact01/lab/teaching/experiments.hpp"
#include "exact01/lab/teaching/lesson.hpp"
#include "exact01/model/evaluate.hpp"
#include "exact01/number/number_text.hpp"

namespace exact01::teaching {
namespace {

using Questions = std::vector<Question>;

Rational number(std::string_view text) {
  return parse_number(text).value();
}

Numbers numbers(const Lines& texts) {
  Numbers values(texts.size());
  std::transform(texts.begin(), texts.end(), values.begin(), number);
  return values;
}

std::string sum_text(const Lines& terms) {
  std::string text = terms.front();
  for (std::size_t k = 1; k < terms.size(); ++k) {
    text += terms[k].starts_with('-') ? " - " + terms[k].substr(1) : " + " + terms[k];
  }
  return text;
}

Question ask_sums(const Lines& left, const Lines& right) {
  return ask(fmt::format("Is {} = {}?", sum_text(left), sum_text(right)), [&](const auto& in) {
    return are_equal(in, sum_in(in, numbers(left)), sum_in(in, numbers(right)));
  });
}

Question ask_count(std::string_view lead, const Numbers& row, const Rational& side) {
  Lines terms;
  for (const Rational& entry : row) {
    terms.push_back(fmt::format("{}·x{}", short_text(entry), terms.size() + 1));
  }
  return ask(fmt::format("{}How many 0-1 points satisfy {} = {}?", lead, sum_text(terms),
                         short_text(side)),
             [&](const auto& in) { return count_solutions(in, row, side); });
}

Questions tenths_lesson() {
  return {ask_sums({"0.1", "0.2"}, {"0.3"}), ask_sums({"0.1", "0.2"}, {"0.3000001"}),
          ask_sums({"0.1", "0.2"}, {"0.31"}),
          ask_count("", numbers({"0.1", "0.2", "0.3", "0.3000001"}), number("0.3"))};
}

Questions order_lesson() {
  return {ask_sums({"0.1", "0.2", "0.3"}, {"0.3", "0.2", "0.1"}),
          ask_sums({"1e16", "-1e16", "1"}, {"1"}), ask_sums({"1e16", "1", "-1e16"}, {"1"})};
}

Questions lost_unit_lesson() {
  const Rational edge = power(2, 53);
  const std::string below = short_text(edge / 2);
  const std::string at = short_text(edge);
  return {ask_sums({below, "1"}, {below}), ask_sums({at, "1"}, {at}),
          ask_count("", {edge, 1}, edge + 1)};
}

Questions epsilon_lesson() {
  const Lines close = {"1", "1.0000007", "1.0000014"};
  const std::vector<Pair> u = {{number(close[0]), 3}, {number(close[1]), 2}, {number(close[2]), 1}};
  const auto shown = [&](std::size_t k) { return vector_text({u[k][0], u[k][1]}); };
  return {ask_sums({"10000000000.1", "0.2"}, {"10000000000.3"}), ask_sums({close[0]}, {close[1]}),
          ask_sums({close[1]}, {close[2]}), ask_sums({close[0]}, {close[2]}),
          ask(fmt::format("Sort A = {}, B = {} and C = {}, then merge with a table that holds C. "
                          "Does the join find the match?",
                          shown(0), shown(1), shown(2)),
              [&](const auto& in) { return join_finds(in, u, u[2]); })};
}

Questions big_m_lesson() {
  const auto cheapest = [](const Rational& big) {
    const Numbers candidates = {0, 6 / big, 1};
    return ask(fmt::format("With M = {}, what is the least cost accepted among y = 0, {} and 1?",
                           short_text(big), short_text(candidates[1])),
               [&](const auto& in) { return cheapest_switch(in, candidates, 5, big, 1000); });
  };
  return {cheapest(10), cheapest(10'000'000)};
}

Questions export_lesson() {
  const Numbers row = numbers({"0.6433012", "0.3530829", "0.7624039", "0.1810111", "0.2215279"});
  const Rational side = row[0] + row[2] + row[3];
  const auto exported = [&](long places) {
    const Rational scale = power(10, places);
    const auto round = [&](const Rational& value) {
      return Rational(round_nearest(value * scale)) / scale;
    };
    Numbers rounded(row.size());
    std::transform(row.begin(), row.end(), rounded.begin(), round);
    return ask_count(fmt::format("Written with {} decimals. ", places), rounded, round(side));
  };
  return {ask_count("The original. ", row, side), exported(5)};
}

/// Independent roots can cancel only among their own kind, so the multiples of each must agree.
Reply roots_are_equal(const RootSum& left, const RootSum& right) {
  Lines gaps;
  for (const RootPart& part : split_by_root({left, right})) {
    const Rational gap = evaluate(part.multiples, {1, -1});
    if (gap.is_zero()) continue;
    gaps.push_back(part.radicand == 1 ? "1" : "√" + to_text(part.radicand));
  }
  return yes_or_no(gaps.empty(),
                   gaps.empty() ? "all parts agree" : "parts differ: " + joined(gaps, ", "));
}

Question ask_roots(std::string_view left_text, std::string_view right_text) {
  const RootSum left = parse_root_sum(left_text).value();
  const RootSum right = parse_root_sum(right_text).value();
  const auto compute = [&](const auto& in) {
    const auto value = [&](const RootSum& terms) {
      auto sum = in.from(0);
      for (const RootTerm& term : terms) {
        sum = sum + in.from(term.coefficient) * in.root(in.from(Rational(term.radicand)));
      }
      return sum;
    };
    return are_equal(in, value(left), value(right));
  };
  return ask(fmt::format("Is {} = {}?", left_text, right_text), compute,
             roots_are_equal(left, right));
}

Questions roots_lesson() {
  // The near misses solve p² − 2q² = ±1.
  return {ask_roots("√2 + √8", "√18"), ask_roots("470832√2", "665857"),
          ask_roots("93222358√2", "131836323")};
}

}  // namespace
}  // namespace exact01::teaching

namespace exact01 {

const std::vector<Lesson>& lessons() {
  static const std::vector<Lesson> all = {
      {"tenths", "0.1 + 0.2",
       "A double is a whole number times a power of two, so no double is one tenth. Each decimal "
       "is rounded as it is read, and each sum is rounded again.",
       "Doubles reject a true equation, and a tolerance repairs that by accepting false ones. "
       "Intervals are never wrong, but only rationals settle the close calls.",
       teaching::tenths_lesson},
      {"order", "The order of summation",
       "Real addition is associative and rounded addition is not. Every sum here is taken from "
       "left to right.",
       "The same terms in another order give another answer. So reordering the columns of a "
       "model can change which points a floating-point solver calls feasible.",
       teaching::order_lesson},
      {"lost-unit", "A unit lost beyond 2^53",
       "A double has 53 significant bits. It holds every integer up to 2^53 = 9007199254740992, "
       "and beyond that only every second one. Here is 1 added to 2^52, and then to 2^53.",
       "Whole numbers are no protection. The unit is gone before any comparison is made, so no "
       "tolerance can bring it back.",
       teaching::lost_unit_lesson},
      {"epsilon", "No epsilon works",
       "Call two numbers equal when they differ by at most epsilon. The same epsilon is too small "
       "for large numbers and too large for close ones. Worse, a = b and b = c no longer give "
       "a = c, and sorting depends on that.",
       "With a tolerance, B sorts before A, C before B, and yet A before C. No order is right, and "
       "the merge walks past a vector that is in both tables, bit for bit.",
       teaching::epsilon_lesson},
      {"big-m", "Big-M and the integrality tolerance",
       "Opening a depot (y = 1) costs 1000, and only an open depot ships: x ≤ M·y, with y equal "
       "to 0 or 1. We must ship x = 5, at the cost 1000·y. A solver relaxes y to a fraction, and "
       "accepts it once it looks whole.",
       "M multiplies the tolerance. With a large M, a y that passes for 0 ships everything from a "
       "closed depot, almost free. Keep M as small as the model allows.",
       teaching::big_m_lesson},
      {"export", "A rounded export",
       "Programs often write model files with fewer digits than they were given. Each number "
       "moves only a little, but the two sides of an equation do not move together.",
       "The exported file is another model, and this one has no solution. No arithmetic can "
       "restore digits that were never written; exact01 convert writes them all.",
       teaching::export_lesson},
      {"roots", "√2 + √8 = √18, and two near misses",
       "No number of digits proves two irrational numbers equal. But √8 = 2√2 and √18 = 3√2, and "
       "the roots of different square-free integers are linearly independent over the rationals. "
       "So an equation splits into one rational row for each such root.",
       "To doubles, the true equation looks worse than a false one. Algebra decides all three, "
       "and the table format does the same for any equality row.",
       teaching::roots_lesson},
  };
  return all;
}

}  // namespace exact01
