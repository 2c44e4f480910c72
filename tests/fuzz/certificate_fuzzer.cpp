// Judges any text as a certificate for the model of tests/data/certificates, whose answers are
// known. Start it from that folder's files.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <string>

#include "exact01/checker/verify.hpp"
#include "exact01/checker/vipr/verify_vipr.hpp"
#include "exact01/export/vipr/write_vipr.hpp"

namespace exact01 {
namespace {

Model fuzzed_model() {
  Model model;
  for (const char* name : {"x", "y", "z"}) model.add_integer(name, Rational(0), Rational(3));
  model.add_continuous("s", Rational(0), std::nullopt);
  model.add_row("balance", {{0, 2}, {1, 3}, {2, 5}, {3, 1}}, Relation::equal, 14);
  model.add_row("cap", {{0, 2}, {1, 2}}, Relation::at_most, 7);
  model.set_objective(Sense::minimise, {{0, 1}, {1, 2}, {2, 3}, {3, 4}});
  return model;
}

/// The ten pairs with x + y ≤ 3 go with z = 0 and z = 1, and four of them with z = 2.
bool is_false(const Certificate& certificate) {
  return certificate.claim == Claim::infeasible || certificate.claim == Claim::unbounded ||
         (certificate.claim == Claim::optimal && *certificate.objective != 8) ||
         certificate.bound.value_or(8) > 8 || certificate.count.value_or(24) != 24;
}

void judge_certificate(const Source& source) {
  static const Model model = fuzzed_model();
  const Limits limits{.seconds = 1, .threads = 1};
  Certificate certificate = parse_certificate(source, Budget(limits));
  std::ostringstream rewritten;
  write_certificate(rewritten, certificate);
  if (parse_certificate({"rewritten", rewritten.str()}) != certificate) std::abort();

  certificate.model_digest = model_digest(model);
  if (!verify(model, certificate, {limits}).accepted()) return;
  if (is_false(certificate)) std::abort();
  std::ostringstream translated;
  write_vipr(translated, model, certificate, Budget(limits));
  if (verify_vipr(model, {"translated", translated.str()}, limits).verdict ==
      Verification::Verdict::rejected) {
    std::abort();
  }
}

}  // namespace
}  // namespace exact01

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    exact01::judge_certificate({"input", std::string(data, data + size)});
  } catch (const exact01::InputError&) {
    return 0;
  } catch (const exact01::Stopped&) {
    return 0;
  }
  return 0;
}
