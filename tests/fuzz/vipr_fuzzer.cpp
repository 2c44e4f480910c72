// Judges any text as a VIPR proof about the model of tests/data/answers/example.vipr, whose
// optimum is 2. Start it from that file.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include "exact01/checker/vipr/verify_vipr.hpp"

namespace exact01 {
namespace {

Model fuzzed_vipr_model() {
  Model model;
  model.add_binary("a");
  model.add_binary("b");
  model.add_row("r", {{0, 2}, {1, 2}}, Relation::at_least, 1);
  model.set_objective(Sense::minimise, {{0, 2}, {1, 3}});
  return model;
}

bool states_falsehood(std::string_view proved) {
  constexpr std::string_view bound = "no objective value is better than ";
  if (proved.starts_with(bound)) {
    proved.remove_prefix(bound.size());
    return parse_number(proved.substr(0, number_length(proved))).value() > 2;
  }
  return proved != "the optimum is 2" && !proved.starts_with("the solution is feasible");
}

}  // namespace
}  // namespace exact01

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace exact01;
  static const Model model = fuzzed_vipr_model();
  const Source source{"input", std::string(data, data + size)};
  try {
    if (!is_vipr(source)) return 0;
    const Verification verification = verify_vipr(model, source, {.seconds = 1});
    if (verification.accepted() && states_falsehood(verification.detail)) std::abort();
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
