#include <memory>
#include <optional>
#include <string>

#include "commands.hpp"
#include "exact01/answers/answer.hpp"
#include "exact01/receipts/receipt.hpp"
#include "stale_outputs.hpp"
#include "verification.hpp"

namespace exact01::cli {
namespace {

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

void refuse_with_advice(const Source& source, const Budget& budget) {
  if (const std::optional<std::string> advice = advice_on_other_file(source, budget)) {
    throw InputError(source.name, {1, 1}, *advice);
  }
}

}  // namespace

Command add_verify_command(CLI::App& app) {
  const auto path = std::make_shared<std::optional<std::string>>();
  VerificationHooks hooks{.on_unreadable = refuse_with_advice};
  hooks.before_reading = [path](const std::string& model, const std::string& certificate) {
    if (*path) require_fresh_output(**path, {model, certificate});
  };
  hooks.on_vipr = [path] {
    if (*path) throw UsageError("--receipt records a search, and a VIPR file holds none");
  };
  hooks.witness = [path](const Model& model, const Certificate& head, Shard shard,
                         const WatchedCheck& check, const Budget& budget) {
    if (!*path) {
      check({});
    } else if (const auto receipt = receipt_for(model, head, shard, check, budget)) {
      write_receipt(**path, *receipt);
    }
  };
  CLI::App* parser = app.add_subcommand("verify", "Check a certificate against a model");
  const Action run = add_verification(*parser, hooks);
  parser->add_option("--receipt", *path, "Record a passed shard, for `exact01 merge`")
      ->option_text("FILE");
  return {parser, run};
}

}  // namespace exact01::cli
