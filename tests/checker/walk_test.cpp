#include <doctest/doctest.h>

#include <span>

#include "exact01/checker/replay/exact_walk.hpp"
#include "exact01/checker/replay/rounded_walk.hpp"
#include "kernels.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

checker::Orthogonalisation orthogonalised(const Model& model, const LatticeStep& step) {
  Poller poller{Budget()};
  return {equations_of(model, checker::Box(model), {}, step.variables, poller).columns, step.x0,
          step.basis, poller};
}

struct Visits {
  std::size_t nodes = 0;  ///< Of level 1.
  std::size_t lines = 0;  ///< Those passed on to exact arithmetic.
  bool operator==(const Visits&) const = default;
};

checker::Gate counting_gate(Visits& visits) {
  return {1, [&visits] {
            ++visits.nodes;
            return checker::Passage::enter;
          }};
}

Visits rounded_visits(const checker::RoundedLattice& lattice, checker::Registers widest) {
  Visits visits;
  walk_rounded(
      lattice, counting_gate(visits), [&](std::span<const double>) { ++visits.lines; }, Budget(),
      widest);
  return visits;
}

}  // namespace

TEST_CASE("doubles walk the exact tree with every register width, and only thanks to the margin") {
  using checker::Registers;
  Poller poller{Budget()};
  std::size_t lost_without_margin = 0;
  for (unsigned seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    const Model model = planted_model(seed, 2, 14 + seed, 4);
    const checker::Orthogonalisation exact = orthogonalised(model, lattice_step_of(model));
    Visits exact_visits;
    walk_exact(exact, counting_gate(exact_visits), [](const checker::Vector&) {}, Budget());

    checker::RoundedLattice rounded = exact.rounded(poller).value();
    const Visits plain = rounded_visits(rounded, Registers::plain);
    CHECK(plain.nodes == exact_visits.nodes);
    CHECK((rounded_visits(rounded, Registers::avx2) == plain));
    CHECK((rounded_visits(rounded, Registers::avx512) == plain));

    // A 0-1 solution meets the last test with equality, so rounding alone decides it.
    rounded.margin = 0;
    const Visits careless = rounded_visits(rounded, Registers::plain);
    CHECK((rounded_visits(rounded, Registers::avx512) == careless));
    lost_without_margin += plain.lines - careless.lines;
  }
  CHECK(lost_without_margin > 0);
}

TEST_CASE("doubles are refused for a basis on which they would lose the centre") {
  const Model model = planted_model(1, 1, 10, 4);
  LatticeStep step = lattice_step_of(model);
  Poller poller{Budget()};
  CHECK(orthogonalised(model, step).rounded(poller).has_value());
  for (std::size_t j = 0; j < step.x0.size(); ++j) step.basis[3][j] += step.basis[1][j] << 52;
  CHECK_FALSE(orthogonalised(model, step).rounded(poller).has_value());
}

}  // namespace exact01::test
