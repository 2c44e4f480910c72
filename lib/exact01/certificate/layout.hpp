#pragma once

// The words of the certificate file, shared by its reader and its writer.

#include <array>
#include <cstddef>
#include <string_view>

#include "exact01/certificate/certificate.hpp"

namespace exact01 {

inline constexpr std::string_view certificate_format = "exact01-certificate";
inline constexpr std::size_t certificate_version = 1;
/// Only a certificate that has reductions needs this one.
inline constexpr std::size_t reduced_certificate_version = 2;

/// In the order of `Claim`.
inline constexpr std::array<std::string_view, 6> claim_words = {
    "optimal", "feasible", "infeasible", "unbounded", "range", "violated"};

inline std::string_view claim_word(Claim claim) {
  return claim_words.at(static_cast<std::size_t>(claim));
}

/// In the order of `NumberReading`.
inline constexpr std::array<std::string_view, 3> reading_words = {"decimal", "double", "fractions"};

inline std::string_view reading_word(NumberReading reading) {
  return reading_words.at(static_cast<std::size_t>(reading));
}

}  // namespace exact01
