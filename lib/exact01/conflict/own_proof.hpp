#pragma once

#include "exact01/checker/verify.hpp"

namespace exact01 {

/// Runs the checker on a certificate of our own making. False if a limit came first. A rejection
/// says nothing about the model, so it throws InternalFault.
inline bool checker_accepts(const Model& model, const Certificate& certificate,
                            const Limits& limits) {
  const Verification verification = verify(model, certificate, {.limits = limits});
  if (verification.verdict == Verification::Verdict::rejected) {
    throw InternalFault("the checker rejects our own certificate: " + verification.detail);
  }
  return verification.accepted();
}

}  // namespace exact01
