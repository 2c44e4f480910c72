#include "exact01/receipts/receipt.hpp"

#include <doctest/doctest.h>

#include "proofs.hpp"

namespace exact01::test {
namespace {

Model two_of_four() {
  return lp_model("Min\n 0 a\nst\n a + b + c + d = 2\nBinary\n a b c d");
}

std::vector<Receipt> receipts_for_count(const std::string& count) {
  const Model model = two_of_four();
  const Certificate certificate =
      certificate_of(model,
                     "'status':'feasible','solution':{'a':'1','b':'1','c':'0','d':'0'},"
                     "'proof':[{'rule':'tables'}],'count':'" +
                         count + "'");
  std::vector<Receipt> receipts;
  for (const Shard shard : {Shard{1, 3}, Shard{2, 3}, Shard{3, 3}}) {
    const Verification part = verify(model, certificate, {.share = shard});
    CHECK(outcome(part) == "undecided share");
    receipts.push_back(receipt_for(certificate, shard, part).value());
    receipts.back().name = "r" + std::to_string(shard.index);
  }
  return receipts;
}

template <typename Change>
std::string refusal_after(Change change) {
  std::vector<Receipt> receipts = receipts_for_count("6");
  change(receipts);
  try {
    return outcome(join_receipts(two_of_four(), receipts));
  } catch (const std::exception& error) {
    return error.what();
  }
}

}  // namespace

TEST_CASE("only all receipts together confirm a count") {
  CHECK(outcome(join_receipts(two_of_four(), receipts_for_count("6"))) == "accepted");
  CHECK(outcome(join_receipts(two_of_four(), receipts_for_count("7"))) == "rejected count");
  CHECK(outcome(join_receipts(two_of_four(), receipts_for_count("5"))) == "rejected count");
}

TEST_CASE("gaps, overlaps and foreign receipts are refused") {
  using List = std::vector<Receipt>;
  CHECK(refusal_after([](List& list) { std::swap(list[0], list[2]); }) == "accepted");
  CHECK(contains(refusal_after([](List& list) { list.pop_back(); }), "shard 3/3 is missing"));
  CHECK(contains(refusal_after([](List& list) { list.clear(); }), "no receipts"));
  CHECK(refusal_after([](List& list) { list[2].shard.index = 1; }) ==
        "r3: shard 1/3 is also in r1");
  CHECK(contains(refusal_after([](List& list) { list[1].shard.of = 4; }), "r2: this receipt is"));
  CHECK(contains(refusal_after([](List& list) { list[1].shard.index = 4; }), "inconsistent"));
  CHECK(contains(refusal_after([](List& list) { list[0].model_digest = "m"; }), "another model"));
  CHECK(contains(refusal_after([](List& list) { list[1] = receipts_for_count("7")[1]; }),
                 "different certificates"));
}

TEST_CASE("a shard that did not pass has no receipt") {
  using V = Verification;
  CHECK_FALSE(receipt_for({}, {1, 2}, {V::Verdict::rejected, V::Reason::step}));
  CHECK_FALSE(receipt_for({}, {1, 2}, {V::Verdict::undecided, V::Reason::limit}));
}

TEST_CASE("a receipt survives its file, and is told from other files") {
  const ScratchFolder folder;
  Receipt receipt = receipts_for_count("6")[1];
  receipt.name = folder.path("part.json");
  write_receipt(receipt.name, receipt);
  Source source = load_source(receipt.name);
  CHECK(is_receipt(source));
  CHECK((parse_receipt(source) == receipt));
  source.text.resize(source.text.size() / 2);
  CHECK(is_receipt(source));
  CHECK_THROWS_AS(parse_receipt(source), InputError);
  CHECK_FALSE(is_receipt(load_source(project_file("tests/data/certificates/every_rule.json"))));
}

TEST_CASE("a receipt's digest heeds the limits") {
  const Model model = two_of_four();
  Certificate certificate;
  certificate.objective = power(10, 10000);
  const Verification passed{.verdict = Verification::Verdict::accepted};
  CHECK_THROWS_AS(receipt_for(model, certificate, {}, passed, Budget({.seconds = 0})), Stopped);
}

TEST_CASE("joined receipts name their claim, and must agree on it") {
  std::vector<Receipt> receipts = receipts_for_count("6");
  CHECK(contains(join_receipts(two_of_four(), receipts).detail, "do not record its claim"));
  receipts[1].claim = "all is well";
  CHECK(contains(join_receipts(two_of_four(), receipts).detail, "it proves that all is well"));
  receipts[2].claim = "it is not";
  CHECK_THROWS_AS(join_receipts(two_of_four(), receipts), InputError);
}

}  // namespace exact01::test
