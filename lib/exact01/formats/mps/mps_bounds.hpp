#pragma once

#include <string_view>

#include "exact01/formats/model_builder.hpp"

namespace exact01::formats {

/// Applies one line of BOUNDS. `value` is read only if `type` takes one.
void set_mps_bound(ModelBuilder& builder, Variable& variable, StatedBounds& stated,
                   std::string_view type, std::string_view value);

/// Supplies the bounds that the file left out, on which solvers differ.
void settle_mps_bounds(ModelBuilder& builder, Variable& variable, StatedBounds stated);

}  // namespace exact01::formats
