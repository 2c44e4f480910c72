#include <doctest/doctest.h>

#include <atomic>
#include <utility>

#include "exact01/checker/proof_checker.hpp"
#include "exact01/checker/route.hpp"
#include "proofs.hpp"
#include "random_proofs.hpp"

namespace exact01::test {
namespace {

Verification verify_in_pieces(const Model& model, const Certificate& certificate, unsigned threads,
                              std::size_t steps_in_piece, Shard shard = {}) {
  return checker::verify_pieces(model, certificate, pieces_of(certificate.proof, steps_in_piece),
                                shard, Budget({.threads = threads}));
}

/// The verdict of one thread on one piece, which other divisions must repeat.
Verification agreed_verdict(const Model& model, const Certificate& certificate, Shard shard = {}) {
  Verification plain = verify_in_pieces(model, certificate, 1, 1'000'000, shard);
  for (const auto& [threads, steps] : {std::pair{2U, 1U}, {3U, 2U}, {5U, 7U}}) {
    CHECK(full_outcome(verify_in_pieces(model, certificate, threads, steps, shard)) ==
          full_outcome(plain));
  }
  return plain;
}

void add_counting_tree(Proof& proof, std::size_t depth, Dice& dice) {
  if (depth > 5 || (depth > 1 && dice.one_in(3))) {
    proof.emplace_back(TablesStep{});
    return;
  }
  proof.emplace_back(SplitStep{{{{depth, 1}}, 0}});
  add_counting_tree(proof, depth + 1, dice);
  add_counting_tree(proof, depth + 1, dice);
}

}  // namespace

TEST_CASE("a route keeps the path and drops finished subtrees") {
  const Proof steps = {BoundStep{}, CloseStep{},                // ends an earlier subtree
                       CutStep{},   SplitStep{},                // stays on the path
                       BoundStep{}, SplitStep{}, TablesStep{},  // the down side
                       CutStep{},   CloseStep{},                // its end
                       SplitStep{}, BoundStep{}};
  for (std::size_t cut = 0; cut <= steps.size(); ++cut) {
    checker::Route route{std::span(steps).first(cut)};
    route.append(checker::Route(std::span(steps).subspan(cut)), cut);
    std::string legs;
    for (const auto& leg : route.legs()) {
      legs += fmt::format("{}{} ", leg.step ? "" : "close", leg.number);
    }
    CHECK(legs == "close1 2 3 close8 9 10 ");
  }
}

TEST_CASE("valid proofs pass however they are divided among threads") {
  const Model model = doubled_sum_model(7);
  for (unsigned seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const Certificate certificate = ParityProver(seed).certificate();
    const Verification verdict = agreed_verdict(model, certificate);
    CHECK(verdict.accepted());
    CHECK(verdict.steps == certificate.proof.size());
  }
}

TEST_CASE("a forged step is found wherever it stands, and before any later one") {
  const Model model = doubled_sum_model(7);
  const Certificate valid = ParityProver(1).certificate();
  REQUIRE(valid.proof.size() > 50);
  // Each leaves the shape of the tree alone where it replaces a step of its own kind.
  const Proof forgeries = {CloseStep{}, BoundStep{{}, {0}}, CutStep{{}, {{}, 0}},
                           SplitStep{{{{0, ratio(1, 2)}}, 0}}};
  for (std::size_t k = 0; k < valid.proof.size(); ++k) {
    CAPTURE(k);
    Certificate forged = valid;
    forged.proof.back() = CloseStep{};
    forged.proof[k] = forgeries[valid.proof[k].index() % forgeries.size()];
    const Verification verdict = agreed_verdict(model, forged);
    CHECK(outcome(verdict) == "rejected step");
    CHECK(verdict.detail.starts_with(fmt::format("step {}: ", k + 1)));
  }
}

TEST_CASE("a proof that ends early or late fails on any number of threads") {
  const Model model = doubled_sum_model(7);
  Certificate certificate = ParityProver(2).certificate();
  for (const Step& extra : Proof{CloseStep{{{0, -1}}}, SplitStep{}, TablesStep{}}) {
    certificate.proof.push_back(extra);
    CHECK(contains(agreed_verdict(model, certificate).detail, "the proof has already ended"));
    certificate.proof.pop_back();
  }
  while (!certificate.proof.empty()) {
    certificate.proof.pop_back();
    CHECK(outcome(agreed_verdict(model, certificate)) == "rejected incomplete");
  }
}

TEST_CASE("steps that are dropped, repeated or moved get the verdict of one thread") {
  const Model model = doubled_sum_model(7);
  int rejected = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Certificate certificate = ParityProver(seed).certificate();
    Proof& proof = certificate.proof;
    const auto any_place = [&] { return proof.begin() + dice.between(0, std::ssize(proof) - 1); };
    const auto place = any_place();
    Step step = *place;
    if (seed % 3 != 0) proof.erase(place);
    if (seed % 3 != 1) proof.insert(any_place(), std::move(step));
    rejected += agreed_verdict(model, certificate).accepted() ? 0 : 1;
  }
  CHECK(rejected > 100);
}

TEST_CASE("counts and shards do not depend on the threads") {
  const Model model = doubled_sum_model(8);
  for (unsigned seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Certificate certificate{.model_digest = model_digest(model),
                            .solution = named_values(model, {1, 1, 1, 1, 0, 0, 0, 0, 0}),
                            .count = 126};  // 4 of 9
    add_counting_tree(certificate.proof, 0, dice);
    CHECK(agreed_verdict(model, certificate).accepted());
    Integer total;
    for (std::size_t index = 1; index <= 3; ++index) {
      total += agreed_verdict(model, certificate, {index, 3}).share_count.value();
    }
    CHECK(total == 126);
    certificate.count = 125;
    CHECK(outcome(agreed_verdict(model, certificate)) == "rejected count");
  }
}

TEST_CASE("the sink sees every step in order, and an interrupt stops every thread") {
  const Model model = doubled_sum_model(7);
  const Certificate certificate = ParityProver(3).certificate();
  std::atomic<bool> interrupt = false;
  const Budget budget({.threads = 4, .interrupt = &interrupt});
  const auto watch = [&](const StepSink& sink) {
    return outcome(checker::verify_pieces(model, certificate, pieces_of(certificate.proof, 3), {},
                                          budget, sink));
  };
  Proof seen;
  CHECK(watch([&](const Step& step) { seen.push_back(step); }) == "accepted");
  CHECK((seen == certificate.proof));
  std::size_t left = certificate.proof.size() / 2;
  CHECK(watch([&](const Step& /*step*/) {
          if (--left == 0) interrupt = true;
          budget.poll();
        }) == "undecided limit");
}

}  // namespace exact01::test
