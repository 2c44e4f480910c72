#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "exact01/model/model.hpp"

namespace exact01::test {

/// A model, and its optimum by a method that knows its structure and shares no code with the
/// search.
struct Solved {
  Model model;
  std::optional<Rational> optimum;  ///< Nothing if it is infeasible.
};

inline constexpr std::size_t textbook_families = 6;

/// Knapsacks with exclusions, a colouring, lot sizing, a makespan, congruences or a packing. With
/// an odd seed, costs and weights differ by less than doubles can tell, and rows have huge factors.
Solved textbook_model(std::size_t family, std::uint64_t seed);

}  // namespace exact01::test
