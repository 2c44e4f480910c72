#pragma once

#include <optional>

#include "exact01/number/number.hpp"

namespace exact01 {

/// The simple fraction that a long decimal was evidently cut from, such as 9000/97 for
/// 92.7835051546. Nothing for a short decimal, or if no other fraction is far simpler.
std::optional<Rational> evident_fraction(const Rational& decimal);

}  // namespace exact01
