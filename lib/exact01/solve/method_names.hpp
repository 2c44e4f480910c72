#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "exact01/solve/solve.hpp"

namespace exact01 {

inline constexpr std::array paper_methods = {Method::sort, Method::median, Method::four_table};

/// Stands among the methods that ran when a short proof made any search needless.
inline constexpr std::string_view short_proof_name = "short-proof";

/// The inverse of `to_text`.
std::optional<Method> method_named(std::string_view name);

bool is_paper_method(Method method);

/// Throws UsageError, naming `option`, unless `method` searches in units that can be saved or
/// dealt.
void require_units(Method method, std::string_view option);

}  // namespace exact01
