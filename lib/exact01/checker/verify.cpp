#include "exact01/checker/verify.hpp"

#include <fmt/core.h>

#include <array>
#include <new>

#include "exact01/checker/claim.hpp"
#include "exact01/checker/proof_checker.hpp"
#include "exact01/checker/reduced_model.hpp"
#include "exact01/checker/rejection.hpp"

namespace exact01::checker {
namespace {

void check_count(const Integer& claimed, const Integer& found, Shard shard, Verification& result) {
  result.share_count = found;
  if (shard.is_whole() ? found != claimed : found > claimed) {
    throw Rejection(Reason::count, fmt::format("the number of feasible points is {}{}, not {}",
                                               shard.is_whole() ? "" : "at least ", to_text(found),
                                               to_text(claimed)));
  }
  if (shard.is_whole()) return;
  result.verdict = Verification::Verdict::undecided;
  result.reason = Reason::share;
  result.detail = fmt::format(
      "shard {}/{} passes and counts {} towards the claimed {}; only all {} shards together can "
      "confirm the count",
      shard.index, shard.of, to_text(found), to_text(claimed), shard.of);
}

/// `model` itself, or else the linear model that this leaves in `expansion`.
const Model& model_of_steps(const Model& model, const Certificate& certificate, const Goal& goal,
                            Expansion& expansion, Poller& poller) {
  const Model* linear = &model;
  if (!model.logic.empty()) {
    expansion = expand(model, poller);
    linear = &expansion.linear;
  }
  if (!certificate.reductions.empty()) {
    if (!expansion.conditions.bounds.empty()) {
      throw Rejection(Reason::step, "reductions: they take no heed of conditional bounds");
    }
    expansion.linear = reduced_model(*linear, certificate.reductions, goal.has_cutoff, poller);
    linear = &expansion.linear;
  }
  return *linear;
}

void check_certificate(const Model& model, const Certificate& certificate,
                       const ProofPieces& pieces, Shard shard, const Budget& budget,
                       const StepSink& sink, Verification& result) {
  Poller poller(budget);
  budget.poll();
  // This rejects steps that the claim has no use for, so none is ever left unread.
  const Goal goal = check_claim(model, certificate, pieces.most > 0, poller);
  Integer count;
  if (goal.needs_steps) {
    Expansion expansion;
    const Model& linear = model_of_steps(model, certificate, goal, expansion, poller);
    count = check_proof({linear, expansion.conditions, goal}, pieces, shard, budget, sink, result);
  }
  result.verdict = Verification::Verdict::accepted;
  result.detail = claim_text(model, certificate);
  if (!shard.is_whole()) {
    result.detail = fmt::format("shard {}/{} passes; only once all {} pass is it proved that {}",
                                shard.index, shard.of, shard.of, result.detail);
  }
  if (certificate.count) check_count(*certificate.count, count, shard, result);
}

}  // namespace

Verification verdict_of(const std::function<void(Verification&)>& check) {
  using Verdict = Verification::Verdict;
  Verification result;
  const auto end = [&](Verdict verdict, Reason reason, const char* detail) {
    result.verdict = verdict;
    result.reason = reason;
    result.detail = detail;
  };
  try {
    check(result);
  } catch (const Rejection& rejection) {
    end(Verdict::rejected, rejection.reason(), rejection.what());
  } catch (const Stopped& stop) {
    end(Verdict::undecided, Reason::limit, stop.what());
  } catch (const std::bad_alloc&) {
    end(Verdict::undecided, Reason::limit, "out of memory");
  }
  return result;
}

Verification verify_pieces(const Model& model, const Certificate& head, const ProofPieces& pieces,
                           Shard shard, const Budget& budget, const StepSink& sink) {
  validate(model);
  if (shard.index < 1 || shard.index > shard.of) {
    throw UsageError("a shard's index must lie between 1 and the number of shards");
  }
  return verdict_of([&](Verification& result) {
    check_certificate(model, head, pieces, shard, budget, sink, result);
  });
}

}  // namespace exact01::checker

namespace exact01 {

std::string_view to_text(Verification::Verdict verdict) {
  constexpr std::array<std::string_view, 3> words = {"accepted", "rejected", "undecided"};
  return words.at(static_cast<std::size_t>(verdict));
}

std::string_view to_text(Verification::Reason reason) {
  constexpr std::array<std::string_view, 13> words = {
      "none", "model",      "status",  "point",   "objective", "ray",  "count",
      "step", "incomplete", "lattice", "refuted", "limit",     "share"};
  return words.at(static_cast<std::size_t>(reason));
}

Verification verify(const Model& model, const Certificate& certificate,
                    const VerifyOptions& options) {
  return checker::verify_pieces(model, certificate, pieces_of(certificate.proof), options.share,
                                Budget(options.limits));
}

}  // namespace exact01
