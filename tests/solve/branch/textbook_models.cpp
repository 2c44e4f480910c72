#include "solve/branch/textbook_models.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "support/enumeration.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

class TextbookMaker {
 public:
  explicit TextbookMaker(std::uint64_t seed) : dice_(seed), breaks_doubles_(seed % 2 == 1) {}

  Solved knapsacks() {
    constexpr std::size_t items = 10;
    LinearForm profits;
    for (std::size_t j = 0; j < items; ++j) profits.push_back({binary(), number(10, 30)});
    for (int i = 0; i < 2; ++i) {
      LinearForm weights;
      for (std::size_t j = 0; j < items; ++j) weights.push_back({j, number(5, 30)});
      row(weights, Relation::at_most, dice_.between(50, 90));
    }
    // Taking the first item forces two others that exclude each other.
    row({{1, 1}, {0, -1}}, Relation::at_least, 0);
    row({{2, 1}, {0, -1}}, Relation::at_least, 0);
    row({{1, 1}, {2, 1}}, Relation::at_most, 1);
    model_.set_objective(Sense::maximise, profits);
    return enumerated();
  }

  /// The heaviest set of vertices with no edge between them.
  Solved packing() {
    constexpr std::size_t vertices = 11;
    LinearForm weights;
    for (std::size_t j = 0; j < vertices; ++j) weights.push_back({binary(), number(10, 12)});
    for (std::size_t a = 0; a < vertices; ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        if (dice_.one_in(3)) row({{a, 1}, {b, 1}}, Relation::at_most, 1);
      }
    }
    model_.set_objective(Sense::maximise, weights);
    return enumerated();
  }

  /// Whether three colours suffice.
  Solved colouring() {
    constexpr std::size_t vertices = 7;
    constexpr std::size_t colours = 3;
    std::vector<std::pair<std::size_t, std::size_t>> edges;
    for (std::size_t a = 0; a < vertices; ++a) {
      row({{binary(), 1}, {binary(), 1}, {binary(), 1}}, Relation::equal, 1);
      for (std::size_t b = 0; b < a; ++b) {
        if (dice_.below(5) < 2) continue;
        edges.emplace_back(a, b);
        for (std::size_t c = 0; c < colours; ++c) {
          row({{colours * a + c, 1}, {colours * b + c, 1}}, Relation::at_most, 1);
        }
      }
    }
    std::optional<Rational> optimum;
    for (std::vector<std::size_t> colour(vertices); !optimum && advance(colour, colours);) {
      const auto clashes = [&](const auto& edge) {
        return colour[edge.first] == colour[edge.second];
      };
      if (std::none_of(edges.begin(), edges.end(), clashes)) optimum = 0;
    }
    return {model_, optimum};
  }

  /// Each demand is made in the last period before it that has a setup, as Wagner and Whitin show.
  Solved lot_sizing() {
    const std::size_t periods = breaks_doubles_ ? 4 : 7;
    LinearForm cost;
    std::vector<Rational> demands;
    std::vector<Rational> best{0};
    std::vector<Rational> setups;
    std::size_t stock = 0;
    for (std::size_t t = 0; t < periods; ++t) {
      const std::size_t made = continuous(Bound());
      LinearForm balance{{made, 1}};
      if (t > 0) balance.push_back({stock, 1});
      balance.push_back({stock = continuous(Rational(500)), -1});
      row(balance, Relation::equal, demands.emplace_back(number(5, 40)));
      const std::size_t setup = binary();
      row({{made, 1}, {setup, breaks_doubles_ ? -power(10, 20) : -500}}, Relation::at_most, 0);
      cost.push_back({setup, setups.emplace_back(number(30, 90))});
      cost.push_back({stock, 1});
      std::vector<Rational> plans;
      for (std::size_t last = 0; last <= t; ++last) {
        Rational& plan = plans.emplace_back(best[last] + setups[last]);
        for (std::size_t k = last; k <= t; ++k) plan += (k - last) * demands[k];
      }
      best.push_back(*std::min_element(plans.begin(), plans.end()));
    }
    model_.set_objective(Sense::minimise, cost);
    return {model_, best.back()};
  }

  Solved makespan() {
    const std::size_t jobs = breaks_doubles_ ? 4 : 6;
    constexpr std::size_t machines = 3;
    const std::size_t span = continuous(Bound());
    std::vector<LinearForm> loads(machines, {{span, -1}});
    std::vector<Integer> durations;
    for (std::size_t job = 0; job < jobs; ++job) {
      durations.push_back(dice_.between(10, 60) + (breaks_doubles_ ? Integer(1) << 60U : 0));
      LinearForm once;
      for (LinearForm& load : loads) {
        load.push_back({once.emplace_back(Term{binary(), 1}).variable, Rational(durations.back())});
      }
      row(once, Relation::equal, 1);
    }
    for (const LinearForm& load : loads) row(load, Relation::at_most, 0);
    model_.set_objective(Sense::minimise, {{span, 1}});
    std::optional<Rational> optimum;
    for (std::vector<std::size_t> machine(jobs); advance(machine, machines);) {
      std::array<Integer, machines> sums;
      for (std::size_t job = 0; job < jobs; ++job) sums[machine[job]] += durations[job];
      const Rational longest(*std::max_element(sums.begin(), sums.end()));
      if (!optimum || longest < *optimum) optimum = longest;
    }
    return {model_, optimum};
  }

  /// The least number with the remainders of a chosen one, which is below the product of the
  /// moduli.
  Solved congruences() {
    const Integer chosen = dice_.bits(breaks_doubles_ ? 70 : 20);
    const std::size_t x = model_.add_integer("x", Rational(0), Bound());
    for (const long small : {101, 103, 107, 109, 113}) {
      const Integer modulus = pow(Integer(small), breaks_doubles_ ? 3 : 1);
      const std::size_t quotient = model_.add_integer(name(), Rational(0), Bound());
      row({{x, 1}, {quotient, Rational(-modulus)}}, Relation::equal, Rational(chosen % modulus));
    }
    model_.set_objective(Sense::minimise, {{x, 1}});
    return {model_, Rational(chosen)};
  }

 private:
  /// Counts up in this base, from all zeros. False once it is back there.
  static bool advance(std::vector<std::size_t>& digits, std::size_t base) {
    for (std::size_t& digit : digits) {
      digit = (digit + 1) % base;
      if (digit != 0) return true;
    }
    return false;
  }

  [[nodiscard]] std::string name() const { return "v" + std::to_string(model_.variables.size()); }
  std::size_t binary() { return model_.add_binary(name()); }
  std::size_t continuous(const Bound& upper) {
    return model_.add_continuous(name(), Rational(0), upper);
  }

  Rational number(long low, long high) {
    const Rational whole = dice_.between(low, high);
    return breaks_doubles_ ? whole + dice_.between(-2, 2) * power(10, -18) : whole;
  }

  void row(LinearForm terms, Relation relation, const Rational& side) {
    const Rational factor = breaks_doubles_ && model_.rows.size() % 4 == 3 ? power(7, -30) : 1;
    for (Term& term : terms) term.coefficient *= factor;
    model_.add_row("r" + std::to_string(model_.rows.size()), std::move(terms), relation,
                   side * factor);
  }

  [[nodiscard]] Solved enumerated() const { return {model_, enumerate(model_).optimum}; }

  Dice dice_;
  bool breaks_doubles_;
  Model model_;
};

}  // namespace

Solved textbook_model(std::size_t family, std::uint64_t seed) {
  constexpr std::array<Solved (TextbookMaker::*)(), textbook_families> makers = {
      &TextbookMaker::knapsacks, &TextbookMaker::colouring,   &TextbookMaker::lot_sizing,
      &TextbookMaker::makespan,  &TextbookMaker::congruences, &TextbookMaker::packing};
  return (TextbookMaker(seed).*makers.at(family))();
}

}  // namespace exact01::test
