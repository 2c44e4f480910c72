#pragma once

// `exact01-verify`, which is also all but the extras of `exact01 verify`.

#include <functional>
#include <string>

#include "exact01/checker/verify_streamed.hpp"
#include "program.hpp"

namespace exact01::cli {

/// Places for work that needs code outside the trusted base. Each may be empty, and may end the run
/// by throwing. None can change a verdict.
struct VerificationHooks {
  std::function<void(const std::string& model, const std::string& certificate)> before_reading;
  std::function<void()> on_vipr;
  /// Sees a file that is no certificate, before the parser's own error is reported.
  std::function<void(const Source&, const Budget&)> on_unreadable;
  /// Is given the fields of a certificate, and must run the check.
  std::function<void(const Model&, const Certificate&, Shard, const WatchedCheck&, const Budget&)>
      witness;
};

/// Tells `parser` the arguments of a verification, and returns the verification.
Action add_verification(CLI::App& parser, VerificationHooks hooks);

}  // namespace exact01::cli
