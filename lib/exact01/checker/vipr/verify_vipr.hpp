#pragma once

// Proofs in the VIPR format of exact SCIP; see docs/vipr.md.

#include "exact01/checker/verify.hpp"
#include "exact01/formats/text/source.hpp"

namespace exact01 {

/// Whether the file is meant to be VIPR, well formed or not.
bool is_vipr(const Source& source);

/// Decides whether the VIPR file proves its claim about `model`. Throws InputError.
Verification verify_vipr(const Model& model, const Source& source, const Limits& limits = {});

}  // namespace exact01
