#pragma once

#include <cstddef>
#include <optional>

#include "exact01/audit/check.hpp"

namespace exact01::audit {

/// A row that a binary switches off by a huge coefficient, and that the answer misses by no more
/// than a solver's integrality tolerance times that coefficient.
struct BigM {
  std::size_t row = 0;
  std::size_t binary = 0;
  Rational size;
};

/// The big M behind the worst violation of `report`, if there is one.
std::optional<BigM> big_m_behind(const Model& model, const CheckReport& report);

/// An M that cuts off no optimal point, from the linear relaxation, if one is quick to find.
std::optional<Rational> sufficient_m(const Model& model, const CheckReport& report,
                                     const BigM& big_m, const Budget& budget);

}  // namespace exact01::audit
