#include <doctest/doctest.h>

#include "exact01/checker/vipr/verify_vipr.hpp"
#include "proofs.hpp"

namespace exact01::test {
namespace {

/// Row 0 is x + y >= 4; 1 and 2 are 0 <= x <= 3; 3 is y >= 0; 4 assumes x <= 1; 5 is x <= 9.
/// The least y is 1. `step` is the last derivation, and the file claims y >= `bound`.
std::string weak_verdict(const std::string& bound, const std::string& step) {
  const Model model = lp_model("Min\n 0 x + y\nst\n x + y >= 4\nBounds\n x <= 3");
  const std::string text =
      "VER 1.1 VAR 2 x y INT 0 OBJ min 1 1 1 CON 4 0\n"
      "r G 4 2 0 1 1 1\n lx G 0 1 0 1\n ux G -6 1 0 -2\n ly G 0 1 1 1\nRTP range " +
      bound + " inf SOL 0 DER 3\n a L 1 1 0 1 { asm } -1\n far L 9 1 0 1 { lin 1 2 -1/2 } -1\n s " +
      step + " -1\n";
  try {
    const Verification verification = verify_vipr(model, {"p.vipr", text});
    return outcome(verification) + ": " + verification.detail;
  } catch (const InputError& error) {
    return error.what();
  }
}

}  // namespace

TEST_CASE("a weak step is completed from the tightest bounds") {
  CHECK(contains(weak_verdict("1", "G 1 OBJ { lin weak { 0 } 1 0 1 }"), "accepted"));
  CHECK(contains(weak_verdict("1", "G 1 OBJ { lin weak { 1 U 0 5 9 } 1 0 1 }"), "accepted"));
  CHECK(contains(weak_verdict("0", "L -1 1 1 -1 { lin weak { 0 } 1 0 -1 }"), "accepted"));
}

TEST_CASE("a forged weak step is rejected") {
  const auto refused = [](const std::string& step, std::string_view why) {
    const std::string verdict = weak_verdict("3", step);
    CHECK_MESSAGE((verdict.starts_with("rejected") && contains(verdict, why)), verdict);
  };
  // An assumption is no global bound, and one that is named is inherited.
  refused("G 3 OBJ { lin weak { 0 } 1 0 1 }", "does not dominate");
  refused("G 3 OBJ { lin weak { 1 U 0 4 1 } 1 0 1 }", "without assumptions");
  // A false value, a bound from the other side, one on another variable, and a row.
  for (const std::string named : {"U 0 2 1", "U 0 1 0", "U 0 3 0", "U 0 0 1"}) {
    refused("G 3 OBJ { lin weak { 1 " + named + " } 1 0 1 }", "does not dominate");
  }
  refused("G 3 OBJ { lin weak { 1 U 0 6 1 } 1 0 1 }", "does not exist yet");
  refused("G 3 OBJ { lin weak { 0 } 1 0 2 }", "needs a bound");
  refused("G 3 OBJ { lin weak { 0 } 2 0 1 1 -1 }", "wrong sign");
}

TEST_CASE("a proof that exact SCIP wrote with weak steps is accepted") {
  const Model model =
      lp_model("Min\n 3 a + 2 b\nst\n 2 a + 3 b >= 7\n a - b >= -1\nGenerals\n a b");
  const Source proof{"p", file_text(project_file("tests/data/limits/weak_steps.vipr"))};
  CHECK(verify_vipr(model, proof).detail == "the optimum is 7");
}

}  // namespace exact01::test
