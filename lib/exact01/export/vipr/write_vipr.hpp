#pragma once

// Our proofs in the VIPR format of exact SCIP; see docs/vipr.md.

#include <iosfwd>

#include "exact01/certificate/certificate.hpp"
#include "exact01/model/model.hpp"
#include "exact01/runtime/budget.hpp"

namespace exact01 {

/// Translates a proof that needs no search. Throws Stopped, before writing anything, if VIPR cannot
/// express it or `budget` runs out, and UsageError if the certificate is false.
void write_vipr(std::ostream& out, const Model& model, const Certificate& certificate,
                const Budget& budget = Budget());

}  // namespace exact01
