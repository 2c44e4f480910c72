#pragma once

#include <iosfwd>

#include "exact01/certificate/certificate.hpp"
#include "exact01/runtime/budget.hpp"

namespace exact01 {

/// Under limits, for a certificate from elsewhere: a short `1e10000` is written in full. Throws
/// Stopped.
void write_certificate(std::ostream& out, const Certificate& certificate, const Budget& budget);

}  // namespace exact01
