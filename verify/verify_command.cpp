#include <fmt/core.h>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "commands.hpp"
#include "common_options.hpp"
#include "exact01/answers/answer.hpp"
#include "exact01/checker/verify.hpp"
#include "exact01/checker/vipr/verify_vipr.hpp"
#include "exact01/receipts/receipt.hpp"
#include "printing.hpp"

namespace exact01::cli {
namespace {

struct VerifyArguments {
  CommonOptions common;
  std::string model;
  std::string certificate;
  std::optional<std::string> shard;
  std::optional<std::string> receipt;
};

/// What to do with a file that is no certificate, if it is one that another command takes.
std::optional<std::string> advice_on_other_file(const Source& source, const Budget& budget) {
  const auto holds = [&source](const char* text) {
    return source.text.find(text) != std::string::npos;
  };
  if (holds(R"("exact01-certificate")") || holds(R"("proof")")) return std::nullopt;
  if (holds(R"("exact01-share")") || holds(R"("exact01-receipt")"))
    return "this is one shard's part, not a certificate; give all the parts to `exact01 merge`";
  if (holds(R"("exact01-checkpoint")"))
    return "this is a checkpoint, not a certificate; resume it with `exact01 solve --checkpoint`";
  try {
    parse_answer(source, budget);
  } catch (const InputError&) {
    return std::nullopt;
  }
  return "this is a solver's answer, not a certificate; give it to `exact01 check`";
}

Certificate certificate_or_advice(const Source& source, const Budget& budget) {
  try {
    return parse_certificate(source, budget);
  } catch (const InputError&) {
    const std::optional<std::string> advice = advice_on_other_file(source, budget);
    if (!advice) throw;
    throw InputError(source.name, {1, 1}, *advice);
  }
}

Verification verify_files(const VerifyArguments& arguments, Share share, const Budget& budget) {
  const Model model = arguments.common.read(arguments.model, budget).model;
  std::optional<Source> source = load_source(arguments.certificate, budget);
  if (is_vipr(*source)) {
    if (!share.is_whole() || arguments.receipt) {
      throw UsageError("--shard and --receipt divide a search, and a VIPR file holds none");
    }
    return verify_vipr(model, *source, budget.remaining());
  }
  const Certificate certificate = certificate_or_advice(*source, budget);
  source.reset();
  Verification verification = verify(model, certificate, {budget.remaining(), share});
  if (arguments.receipt) {
    const std::optional<Receipt> receipt = receipt_for(certificate, share, verification);
    if (receipt) write_receipt(*arguments.receipt, *receipt);
  }
  return verification;
}

Json verification_json(const Verification& verification, Share share) {
  Json object = {{"verdict", to_text(verification.verdict)},
                 {"reason", to_text(verification.reason)},
                 {"detail", verification.detail},
                 {"steps", verification.steps},
                 {"replays", verification.replays}};
  if (share.is_whole()) return object;
  object["share"] = Json::array({share.index, share.of});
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
  const Share share = arguments.shard ? parse_share(*arguments.shard) : Share{};
  if (arguments.model == "-" && arguments.certificate == "-") {
    throw UsageError("only one of the model and the certificate can come from standard input");
  }
  if (arguments.receipt) {
    require_output(*arguments.receipt, {arguments.model, arguments.certificate});
  }
  Verification verification;
  try {
    verification = verify_files(arguments, share, arguments.common.start());
  } catch (const Stopped& stop) {
    verification = {.reason = Verification::Reason::limit, .detail = stop.what()};
  }
  if (arguments.common.json) {
    print_json(verification_json(verification, share));
  } else {
    print_verification_text(verification, arguments.common.quiet);
  }
  if (verification.accepted()) return Exit::proved;
  return verification.verdict == Verification::Verdict::rejected ? Exit::refuted : Exit::undecided;
}

}  // namespace

Command add_verify_command(CLI::App& app) {
  const auto arguments = std::make_shared<VerifyArguments>();
  CLI::App* parser = app.add_subcommand("verify", "Check a certificate against a model");
  parser->add_option("MODEL", arguments->model, "The model file")->required();
  parser->add_option("CERTIFICATE", arguments->certificate, "An exact01 certificate or a VIPR file")
      ->required();
  parser->add_option("--shard", arguments->shard, "Replay only the I-th of N shares of each search")
      ->option_text("I/N");
  parser->add_option("--receipt", arguments->receipt, "Record a passed share, for `exact01 merge`")
      ->option_text("FILE");
  arguments->common.add_to(*parser);
  return {parser, [arguments] { return run_verify(*arguments); }};
}

}  // namespace exact01::cli
