#pragma once

#include <cstddef>
#include <vector>

#include "exact01/audit/check.hpp"

namespace exact01::audit {

/// The variables that the values of a vector without names belong to, in turn.
struct OrderedVariables {
  VariableOrder order = VariableOrder::file;
  std::vector<std::size_t> variables;
};

/// By default x1, x2, … or x#1, x#2, … are taken by number, and any other names as the file has
/// them. QOBLIB's slacks beside such numbered variables have no place in a vector.
OrderedVariables ordered_variables(const Model& model, std::optional<VariableOrder> order);

}  // namespace exact01::audit
