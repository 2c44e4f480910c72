// The checker and the VIPR translation on proofs that a solver made, which the checker's own tests
// cannot link.

#include <doctest/doctest.h>

#include <sstream>
#include <string>

#include "exact01/checker/verify.hpp"
#include "exact01/checker/vipr/verify_vipr.hpp"
#include "exact01/export/vipr/write_vipr.hpp"
#include "exact01/solve/solve.hpp"
#include "support/enumeration.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

Model small_packing_model(Dice& dice, bool mixed) {
  Model model;
  for (const char* name : {"a", "b", "c", "d", "e"}) {
    const Rational lower = ratio(dice.between(-3, 0), 2);
    const Rational upper = lower + ratio(dice.between(0, 7), 2);
    if (mixed && dice.one_in(3)) {
      model.add_continuous(name, lower, upper);
    } else {
      model.add_integer(name, lower, upper + 1);
    }
  }
  const auto form = [&] {
    LinearForm terms;
    for (std::size_t j = 0; j < model.variables.size(); ++j) {
      terms.push_back({j, ratio(dice.between(-9, 15), dice.between(1, 2))});
    }
    return terms;
  };
  for (const char* name : {"p", "q", "r"}) {
    const auto relation = dice.one_in(6) ? Relation::equal : Relation::at_most;
    model.add_row(name, form(), relation, dice.between(-3, 20));
  }
  const Sense sense = dice.one_in(2) ? Sense::minimise : Sense::maximise;
  model.set_objective(sense, form(), ratio(1, 3));
  return model;
}

Certificate elementary_certificate(const Model& model) {
  return solve(model,
               {.method = Method::branch, .elementary_proof = true, .limits = {.threads = 1}})
      .certificate.value();
}

}  // namespace

TEST_CASE("a solver's proofs translate into VIPR files that prove the same") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Model model = small_packing_model(dice, seed % 2 == 0);
    const Certificate certificate = elementary_certificate(model);
    std::ostringstream text;
    write_vipr(text, model, certificate);
    const Verification translated = verify_vipr(model, {"p.vipr", text.str()});
    CHECK(translated.accepted());
    CHECK(translated.detail == verify(model, certificate).detail);
  }
}

TEST_CASE("a solver's proof fails on each loosened model for which its claim is false") {
  int false_claims = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Model model = small_packing_model(dice, false);
    Certificate certificate = elementary_certificate(model);
    *model.rows[dice.below(model.rows.size())].upper += dice.between(1, 6);
    *model.variables[dice.below(model.variables.size())].lower -= dice.between(0, 1);
    certificate.model_digest = model_digest(model);
    if (enumerate(model).optimum == certificate.objective) continue;
    ++false_claims;
    CHECK(verify(model, certificate).reason == Verification::Reason::step);
  }
  CHECK(false_claims > 40);
}

}  // namespace exact01::test
