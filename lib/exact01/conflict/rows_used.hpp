#pragma once

#include <cstddef>
#include <vector>

#include "exact01/certificate/proof.hpp"

namespace exact01::conflict {

/// The rows, rising, that `proof` reads. It proves as much without the others.
std::vector<std::size_t> rows_used(const Model& model, const Proof& proof);

/// Whether checking `proof` costs a search.
bool has_replay(const Proof& proof);

}  // namespace exact01::conflict
