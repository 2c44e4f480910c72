#pragma once

#include <filesystem>
#include <iosfwd>

#include "exact01/certificate/certificate.hpp"
#include "exact01/runtime/budget.hpp"

namespace exact01 {

/// Under limits, for a certificate from elsewhere: a short `1e10000` is written in full. Throws
/// Stopped.
void write_certificate(std::ostream& out, const Certificate& certificate, const Budget& budget);

/// These write `head` with `steps` in place of its own proof, and hold none of them.
void write_certificate(std::ostream& out, const Certificate& head, const StepStream& steps);
void write_certificate(std::ostream& out, const Certificate& head, const StepStream& steps,
                       const Budget& budget);
/// Writes the whole file or nothing, compressed if its name says so. Throws OutputError.
void write_certificate(const std::filesystem::path& path, const Certificate& head,
                       const StepStream& steps);

}  // namespace exact01
