#include "verification.hpp"

#include <fmt/core.h>

#include <memory>
#include <new>
#include <optional>
#include <utility>

#include "common_options.hpp"
#include "exact01/checker/proof_checker.hpp"
#include "exact01/checker/vipr/verify_vipr.hpp"
#include "printing.hpp"

namespace exact01::cli {
namespace {

struct VerifyArguments {
  VerificationHooks hooks;
  CommonOptions common;
  std::string model;
  std::string certificate;
  std::optional<std::string> shard;
};

Certificate certificate_in(const Source& source, const VerificationHooks& hooks,
                           const Budget& budget) {
  try {
    return parse_certificate(source, budget);
  } catch (const InputError&) {
    if (hooks.on_unreadable) hooks.on_unreadable(source, budget);
    throw;
  }
}

Verification verify_files(const VerifyArguments& arguments, Shard shard, const Budget& budget) {
  const VerificationHooks& hooks = arguments.hooks;
  const Model model = arguments.common.read(arguments.model, budget).model;
  const Witness witness = [&](const Certificate& head, const WatchedCheck& check) {
    if (hooks.witness) return hooks.witness(model, head, shard, check, budget);
    check({});
  };
  if (auto streamed =
          verify_streamed(model, arguments.certificate, {budget.remaining(), shard}, witness)) {
    return std::move(*streamed);
  }
  std::optional<Source> source = load_source(arguments.certificate, budget);
  if (is_vipr(*source)) {
    if (!shard.is_whole()) throw UsageError("--shard divides a search, and a VIPR file holds none");
    if (hooks.on_vipr) hooks.on_vipr();
    return verify_vipr(model, *source, budget.remaining());
  }
  const Certificate certificate = certificate_in(*source, hooks, budget);
  source.reset();
  Verification verification;
  witness(certificate, [&](const StepSink& sink) {
    return verification = checker::verify_pieces(model, certificate, pieces_of(certificate.proof),
                                                 shard, budget, sink);
  });
  return verification;
}

Json verification_json(const Verification& verification, Shard shard) {
  Json object = {{"verdict", to_text(verification.verdict)},
                 {"reason", to_text(verification.reason)},
                 {"detail", verification.detail},
                 {"steps", verification.steps},
                 {"replays", verification.replays}};
  if (shard.is_whole()) return object;
  object["share"] = Json::array({shard.index, shard.of});
  if (verification.share_count) object["share_count"] = to_text(*verification.share_count);
  return object;
}

void print_verification_text(const Verification& verification, bool quiet) {
  const bool passed = verification.accepted() || verification.reason == Verification::Reason::share;
  const std::string reason = passed ? "" : fmt::format(" ({})", to_text(verification.reason));
  print_line(fmt::format("{}{}: {}", to_text(verification.verdict), reason, verification.detail));
  if (quiet || !passed) return;
  const std::string steps =
      fmt::format("Checked {} step{}", verification.steps, verification.steps == 1 ? "" : "s");
  if (verification.replays == 0) {
    print_line(steps + ", with no search.");
  } else {
    print_line(fmt::format("{}, of which {} cost a search, replayed with the checker's own code.",
                           steps, verification.replays));
  }
}

Exit run_verify(const VerifyArguments& arguments) {
  const Shard shard = arguments.shard ? parse_shard(*arguments.shard) : Shard{};
  if (arguments.model == "-" && arguments.certificate == "-") {
    throw UsageError("only one of the model and the certificate can come from standard input");
  }
  if (const auto& hook = arguments.hooks.before_reading)
    hook(arguments.model, arguments.certificate);
  Verification verification;
  try {
    verification = verify_files(arguments, shard, arguments.common.start());
  } catch (const Stopped& stop) {
    verification = {.reason = Verification::Reason::limit, .detail = stop.what()};
  } catch (const std::bad_alloc&) {
    verification = {.reason = Verification::Reason::limit, .detail = "out of memory"};
  }
  if (arguments.common.json) {
    print_json(verification_json(verification, shard));
  } else {
    print_verification_text(verification, arguments.common.quiet);
  }
  if (verification.accepted()) return Exit::proved;
  return verification.verdict == Verification::Verdict::rejected ? Exit::refuted : Exit::undecided;
}

}  // namespace

Action add_verification(CLI::App& parser, VerificationHooks hooks) {
  const auto arguments = std::make_shared<VerifyArguments>();
  arguments->hooks = std::move(hooks);
  parser.add_option("MODEL", arguments->model, "The model file")->required();
  parser.add_option("CERTIFICATE", arguments->certificate, "An exact01 certificate or a VIPR file")
      ->required();
  parser.add_option("--shard", arguments->shard, "Replay only the I-th of N shards of each search")
      ->option_text("I/N");
  arguments->common.add_to(parser);
  return [arguments] { return run_verify(*arguments); };
}

}  // namespace exact01::cli
