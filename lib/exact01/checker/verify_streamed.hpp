#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>

#include "exact01/certificate/certificate_stream.hpp"
#include "exact01/checker/verify.hpp"

namespace exact01 {

/// Verifies a certificate, and shows its steps in order to the sink, which may be empty. The sink
/// has seen them all if the certificate passes.
using WatchedCheck = std::function<Verification(const StepSink&)>;
/// Is given a certificate's fields, and must run the check once. It cannot change the verdict.
using Witness = std::function<void(const Certificate& head, const WatchedCheck& check)>;

/// Gives the outcome of `verify(model, read_certificate(path))`, errors included, without holding
/// the proof. Returns nothing for a file that has to be read whole: a pipe, a certificate without
/// steps or with a field after them, an unusual encoding, or a file of another kind.
std::optional<Verification> verify_streamed(const Model& model, const std::filesystem::path& path,
                                            const VerifyOptions& options = {},
                                            const Witness& witness = {},
                                            std::size_t piece_bytes = default_piece_bytes);

}  // namespace exact01
