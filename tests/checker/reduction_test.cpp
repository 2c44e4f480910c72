#include <doctest/doctest.h>

#include <sstream>
#include <utility>

#include "exact01/export/vipr/write_vipr.hpp"
#include "proofs.hpp"

namespace exact01::test {
namespace {

Certificate reduced_infeasibility(const Model& model, Reductions reductions,
                                  const std::string& steps) {
  Certificate certificate = infeasibility(model, steps);
  certificate.reductions = std::move(reductions);
  return certificate;
}

/// "incomplete" if the reductions hold, since no step follows them. Otherwise what is wrong.
std::string fault_in(const std::string& lp, Reductions reductions,
                     void (*change)(Model&) = nullptr) {
  Model model = lp_model(lp);
  if (change != nullptr) change(model);
  Certificate certificate = certificate_of(model, "'status':'range','bound':'1000'");
  certificate.reductions = std::move(reductions);
  const Verification found = verify(model, certificate);
  if (outcome(found) == "rejected incomplete") return "incomplete";
  CHECK(outcome(found) == "rejected step");
  return found.detail;
}

}  // namespace

TEST_CASE("a makespan over whole loads is whole, which rounds the cutoff") {
  const Model model = lp_model("Min\n s\nst\n 3 a - s <= 0\n -3 a - s <= -3\nBinary\n a");
  // The rows give s ≥ 1.5.
  Certificate certificate = certificate_of(
      model,
      "'status':'range','bound':'2','proof':[{'rule':'combine','sum':[[0,'1'],[1,'1'],[2,'2']]}]");
  CHECK(outcome(model, certificate) == "rejected step");
  certificate.reductions.whole = {0};
  CHECK(outcome(model, certificate) == "accepted");
  certificate.bound = ratio(2001, 1000);
  CHECK(outcome(model, certificate) == "rejected step");
}

TEST_CASE("only differences among integers can be taken as whole") {
  const auto fault = [](const std::string& rest, std::vector<std::size_t> whole = {0, 1}) {
    return fault_in("Min\n x + y + k\nst\n" + rest + "\nGeneral\n k", {.whole = std::move(whole)});
  };
  CHECK(fault("2 x - 2 y + 4 k <= 6\n -0.5 x + k >= 1.5\n 0.3 k <= 7") == "incomplete");
  CHECK(contains(fault("x + y = 1"), "more than a difference"));
  CHECK(contains(fault("x - 2 y = 1"), "more than a difference"));
  CHECK(contains(fault("x - y + z = 1", {0, 1, 3}), "more than a difference"));
  CHECK(contains(fault("x - y = 1", {0}), "need not be an integer"));
  CHECK(contains(fault("2 x - 2 y + k = 2"), "need not be an integer"));
  CHECK(contains(fault("2 x - 2 y >= 1"), "side that is not whole"));
  CHECK(contains(fault("2 x <= 1"), "side that is not whole"));
  CHECK(contains(fault("x - y <= 1\nBounds\n x <= 0.5"), "fractional bound"));
  CHECK(contains(fault("x - y <= 1\nBounds\n y >= 0.5"), "fractional bound"));
  CHECK(contains(fault("x + k <= 1", {2}), "only a continuous variable"));
  CHECK(contains(fault("x + k <= 1", {3}), "only a continuous variable"));
}

TEST_CASE("a symmetry orders its first leader and that one's image") {
  const Model model = lp_model("Min\n 0 a + 0 b\nst\n a + b = 1\n 3 a - b <= 1\n 3 b - a <= 1");
  // With a ≥ b the first row gives a ≥ 1/2 and the second a ≤ 1/2, which is feasible.
  const std::string steps = "{'rule':'combine','sum':[[0,'-1'],[1,'1'],[3,'-2']]}";
  const Reductions swap{.leaders = {0}, .symmetries = {{{0, 1}, {1, 0}}}};
  CHECK(outcome(model, reduced_infeasibility(model, swap, steps)) == "rejected step");
  const Model tighter =
      lp_model("Min\n 0 a + 0 b\nst\n a + b = 1\n 3 a - b <= 0.9\n 3 b - a <= 0.9");
  CHECK(outcome(tighter, reduced_infeasibility(tighter, swap, steps)) == "accepted");
  // Costs play no part in infeasibility.
  Model uneven = tighter;
  uneven.set_objective(Sense::minimise, {{0, 1}});
  CHECK(outcome(uneven, reduced_infeasibility(uneven, swap, steps)) == "accepted");
  const Reductions other_way{.leaders = {7, 1, 0}, .symmetries = swap.symmetries};
  CHECK(outcome(tighter, reduced_infeasibility(tighter, other_way, steps)) == "rejected step");
}

TEST_CASE("what does not map the model to itself is no symmetry") {
  const auto fault = [](const std::string& lp, Permutation moves = {{0, 1}, {1, 0}}) {
    return fault_in("Min\n" + lp, {.leaders = {0}, .symmetries = {std::move(moves)}});
  };
  const std::string even = "a + b + c\nst\n a + b + c >= 1";
  CHECK(fault(even) == "incomplete");
  CHECK(fault(even, {{0, 1}, {1, 2}, {2, 0}}) == "incomplete");
  CHECK(fault("a + b\nst\n a + 2 b >= 1\n b + 2 a >= 1") == "incomplete");
  CHECK(contains(fault("a + b\nst\n a + 2 b >= 1\n b + 2 a >= 2"), "maps a row to none"));
  CHECK(contains(fault("a + b\nst\n a + 2 b >= 1\n b + 2 a = 1"), "maps a row to none"));
  CHECK(contains(fault("a + b\nst\n a + 1.00000000000000000001 b >= 1"), "maps a row to none"));
  CHECK(contains(fault("a + 2 b\nst\n a + b >= 1"), "domain or cost"));
  CHECK(contains(fault(even + "\nBounds\n a <= 1"), "domain or cost"));
  CHECK(contains(fault(even + "\nBounds\n b >= 1"), "domain or cost"));
  CHECK(contains(fault(even + "\nGeneral\n a"), "domain or cost"));
  CHECK(contains(fault_in("Min\n" + even + "\nGeneral\n a b",
                          {.leaders = {0}, .symmetries = {{{0, 1}, {1, 0}}}},
                          [](Model& model) { model.variables[0].values = {0, 2}; }),
                 "domain or cost"));
  CHECK(contains(fault(even, {{0, 1}}), "no permutation"));
  CHECK(contains(fault(even, {{0, 3}, {3, 0}}), "names no variable"));
  CHECK(contains(fault(even, {{0, 2}, {0, 1}, {1, 0}}), "without need"));
  CHECK(contains(fault(even, {{0, 0}}), "without need"));
  CHECK(contains(fault(even, {{1, 2}, {2, 1}}), "moves no leader"));
}

TEST_CASE("a symmetry must keep whole variables whole") {
  CHECK(contains(fault_in("Min\n a + b\nst\n a >= 1\n b >= 1",
                          {.whole = {0}, .leaders = {0}, .symmetries = {{{0, 1}, {1, 0}}}}),
                 "domain or cost"));
}

TEST_CASE("a definition names an integer form, and can be split on") {
  const std::string lp = "Min\n a + b + c\nst\n 2 a - 2 b = 1\nGeneral\n a b";
  const Model model = lp_model(lp);
  const std::string steps =
      "{'rule':'split','on':[[3,'1']],'at':'0'},{'rule':'combine','sum':[[0,'-1'],[1,'2']]},"
      "{'rule':'combine','sum':[[0,'1'],[1,'-2']]}";
  CHECK(outcome(model, reduced_infeasibility(model, {.definitions = {{{0, 1}, {1, -1}}}}, steps)) ==
        "accepted");
  for (const LinearForm& form :
       {LinearForm{{0, ratio(1, 2)}}, LinearForm{{2, 1}}, LinearForm{{3, 1}}}) {
    CHECK(contains(fault_in(lp, {.definitions = {form}}),
                   "integer coefficients on integer variables"));
  }
}

TEST_CASE("definitions keep to the limits") {
  const std::string lp = "Min\n a + b\nst\n a + b >= 1\nGeneral\n a b";
  // Adding up repeated terms would be work that nothing polls.
  CHECK(contains(fault_in(lp, {.definitions = {{{0, 1}, {0, 1}}}}), "rising order"));
  const Model model = lp_model(lp);
  const Certificate many =
      reduced_infeasibility(model, {.definitions = std::vector<LinearForm>(2'000'000)}, "");
  CHECK(outcome(verify(model, many, {.limits = {.memory_bytes = 1U << 30U}})) == "undecided limit");
}

TEST_CASE("reductions go with no count, no region and no VIPR file") {
  const Model model = lp_model("Min\n x\nst\n x >= 1\n x <= 0");
  Certificate certificate =
      reduced_infeasibility(model, {.whole = {0}}, "{'rule':'combine','sum':[[0,'-1'],[1,'1']]}");
  CHECK(outcome(model, certificate) == "accepted");
  std::ostringstream out;
  CHECK_THROWS_WITH_AS(write_vipr(out, model, certificate),
                       "VIPR cannot express this proof's reductions", Stopped);
  certificate.count = 0;
  CHECK(outcome(model, certificate) == "rejected status");
  certificate.count.reset();
  certificate.claim = Claim::violated;
  certificate.region = {{"x", ratio(1, 3), ratio(2, 3)}};
  CHECK(outcome(model, certificate) == "rejected status");
}

TEST_CASE("a certificate has version 2 only if it has reductions, and keeps them") {
  const auto text_of = [](const Certificate& certificate) {
    std::ostringstream out;
    write_certificate(out, certificate);
    return out.str();
  };
  Certificate certificate{.claim = Claim::infeasible};
  CHECK(contains(text_of(certificate), "\"version\": 1,"));
  certificate.reductions = {{4}, {1, 0}, {{{0, 1}, {1, 0}}}, {{{2, -3}, {0, 5}}}};
  std::string text = text_of(certificate);
  CHECK(parse_certificate({"c.json", text}) == certificate);
  text.replace(text.find("\"version\": 2"), 12, "\"version\": 1");
  CHECK_THROWS_WITH_AS(parse_certificate({"c.json", text}),
                       "c.json:7:17: reductions need version 2", InputError);
}

}  // namespace exact01::test
