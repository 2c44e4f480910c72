// Uses what has since moved or been renamed, as a program written for the first release would.
// It links exact01::checker alone. Never bring it up to date.

#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>

#include <exact01/checker/verify.hpp>
#include <exact01/checker/vipr/vipr.hpp>
#include <exact01/formats/answers/answer.hpp>
#include <exact01/formats/model_file.hpp>
#include <exact01/formats/source.hpp>
#include <exact01/number/interval.hpp>
#include <sstream>

using namespace exact01;

namespace {

Model released_model(const std::string& row) {
  return parse_model(Source{"m.lp", "Min\n x\nst\n " + row + "\nBinary\n x y\nEnd\n"}).model;
}

}  // namespace

TEST_CASE("models, certificates and VIPR files are written and read back") {
  const Model model = released_model("x + y >= 3");
  CHECK(parse_model({"m.mps", model_text(model, ModelFormat::mps)}).model.rows.size() == 1);
  const Certificate certificate{.model_digest = model_digest(model),
                                .claim = Claim::infeasible,
                                .proof = {CloseStep{{{0, -1}}}}};
  std::ostringstream json;
  write_certificate(json, certificate);
  CHECK(verify(model, parse_certificate({"c.json", json.str()})).accepted());
  std::ostringstream vipr;
  write_vipr(vipr, model, certificate);
  CHECK(verify_vipr(model, {"c.vipr", vipr.str()}).accepted());
}

TEST_CASE("shares of a count add up") {
  const Model model = released_model("x + y = 1");
  const Certificate certificate{.model_digest = model_digest(model),
                                .claim = Claim::optimal,
                                .objective = Rational(0),
                                .solution = named_values(model, {0, 1}),
                                .count = Integer(2),
                                .proof = {TablesStep{}}};
  Integer total;
  for (const Share share : {Share{1, 2}, Share{2, 2}}) {
    const Verification part = verify(model, certificate, {.share = share});
    CHECK(part.reason == Verification::Reason::share);
    total += part.share_count.value();
  }
  CHECK(total == 2);
}

TEST_CASE("answers and intervals come with the checker") {
  const Answer answer = parse_answer({"a.sol", "Optimal - objective value 0\n 1 y 1 0\n"});
  CHECK(answer.claim == AnswerClaim::optimal);
  CHECK(certain_order(Interval(ratio(1, 3)), Interval(ratio(1, 2))) == std::strong_ordering::less);
}
