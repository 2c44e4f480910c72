// Judges any text as a certificate for the models of tests/data/certificates, whose answers are
// known, and streams it in small pieces as well. Start it from that folder's files.

#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <sstream>
#include <string>

#include "exact01/checker/verify_streamed.hpp"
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

Model fuzzed_logical_model() {
  Model model;
  model.add_binary("b");
  for (const char* name : {"x", "y"}) model.add_integer(name, Rational(0), Rational(3));
  model.make_semicontinuous(model.add_integer("z", Rational(2), Rational(3)));
  model.add_row("need", {{1, 2}, {2, 2}, {3, 1}}, Relation::at_least, 7);
  model.add_indicator("shut", {0, false}, {{1, 1}, {2, 1}}, Relation::at_most, 1);
  model.add_sos("line", 2, {1, 2, 3});
  model.set_objective(Sense::minimise, {{0, 5}, {1, 2}, {2, 3}, {3, 1}});
  return model;
}

/// Whether the checker accepts it for `model`. Aborts if it then contradicts the known answers.
bool is_accepted(const Model& model, Certificate& certificate, int optimum, int count,
                 const Limits& limits) {
  certificate.model_digest = model_digest(model);
  if (!verify(model, certificate, {limits}).accepted()) return false;
  if (certificate.claim == Claim::infeasible || certificate.claim == Claim::unbounded ||
      (certificate.claim == Claim::optimal && *certificate.objective != optimum) ||
      certificate.bound.value_or(optimum) > optimum || certificate.count.value_or(count) != count) {
    std::abort();
  }
  return true;
}

/// Empty if there is no outcome to compare.
template <typename Check>
std::string fuzzed_outcome(const Check& check) {
  try {
    const std::optional<Verification> found = check();
    if (!found || found->reason == Verification::Reason::limit) return {};
    return std::string(to_text(found->reason)) + found->detail + std::to_string(found->steps);
  } catch (const InputError& error) {
    return error.what();
  }
}

/// Aborts unless streaming the text gives the verdict or the error that reading it whole gives.
void compare_with_stream(const std::string& text) {
  static const int file = memfd_create("certificate", 0);
  static const std::string path = "/proc/self/fd/" + std::to_string(file);
  if (ftruncate(file, 0) != 0 || pwrite(file, text.data(), text.size(), 0) != std::ssize(text)) {
    std::abort();
  }
  static const Model plain = fuzzed_model();
  static const Model logical = fuzzed_logical_model();
  static const std::string logical_digest = model_digest(logical);
  const Model& model = text.find(logical_digest) == std::string::npos ? plain : logical;
  const std::string streamed = fuzzed_outcome([&] {
    return verify_streamed(model, path, {{.seconds = 1, .threads = 2}}, {}, 1 + text.size() % 128);
  });
  if (streamed.empty()) return;
  const std::string whole = fuzzed_outcome([&] {
    const Limits limits{.seconds = 1, .threads = 1};
    return verify(model, read_certificate(path, Budget(limits)), {limits});
  });
  if (!whole.empty() && streamed != whole) std::abort();
}

void judge_certificate(const Source& source) {
  static const Model model = fuzzed_model();
  static const Model logical = fuzzed_logical_model();
  const Limits limits{.seconds = 1, .threads = 1};
  Certificate certificate = parse_certificate(source, Budget(limits));
  std::ostringstream rewritten;
  write_certificate(rewritten, certificate);
  if (parse_certificate({"rewritten", rewritten.str()}) != certificate) std::abort();

  // b is 1. Six pairs x, y go with z = 0; x = 0 leaves y = 3 to z = 2, and y = 2 or 3 to z = 3.
  is_accepted(logical, certificate, 14, 9, limits);
  // The ten pairs with x + y ≤ 3 go with z = 0 and z = 1, and four of them with z = 2.
  if (!is_accepted(model, certificate, 8, 24, limits)) return;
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
    const std::string text(data, data + size);
    exact01::compare_with_stream(text);
    exact01::judge_certificate({"input", text});
  } catch (const exact01::InputError&) {
    return 0;
  } catch (const exact01::Stopped&) {
    return 0;
  }
  return 0;
}
