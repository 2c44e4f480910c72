#pragma once

// What the command does with a proof, which may be too long to hold.

#include <filesystem>
#include <optional>
#include <string>

#include "exact01/checker/verify.hpp"
#include "exact01/solve/planner/conclusion.hpp"
#include "printing.hpp"

namespace exact01::cli {

/// A long proof waits beside the file that it will end in, or else among the temporary files.
Spooling spooling_for(const std::optional<std::string>& output, bool is_wanted);

/// Runs the checker on the conclusion's certificate.
Verification verify_conclusion(const Model& model, const Conclusion& conclusion,
                               const Spooling& spooling, const Budget& budget);

/// The fields of the JSON report that a certificate without its proof would get wrong.
Json proof_fields(const Conclusion& conclusion);

/// Writes the certificate, or warns that there is none.
void save_certificate(const std::filesystem::path& path, Conclusion& conclusion,
                      NumberReading numbers);

}  // namespace exact01::cli
