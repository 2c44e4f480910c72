#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "commands.hpp"
#include "common_options.hpp"
#include "exact01/receipts/receipt.hpp"
#include "exact01/solve/planner/parts.hpp"
#include "exact01/solve/planner/shards.hpp"
#include "long_proof.hpp"
#include "result_report.hpp"
#include "stale_outputs.hpp"

namespace exact01::cli {
namespace {

struct MergeArguments {
  CommonOptions common;
  std::string model;
  std::vector<std::string> parts;
  std::optional<std::string> certificate;
};

Exit merge_receipts(const MergeArguments& arguments, const Model& model,
                    const std::vector<Source>& parts) {
  if (arguments.certificate) throw UsageError("receipts add up to a verdict, not to a certificate");
  std::vector<Receipt> receipts(parts.size());
  std::transform(parts.begin(), parts.end(), receipts.begin(), parse_receipt);
  const Verification joined = join_receipts(model, receipts);
  if (arguments.common.json) {
    print_json({{"verdict", to_text(joined.verdict)},
                {"reason", to_text(joined.reason)},
                {"detail", joined.detail},
                {"certificate", receipts.front().certificate_digest}});
  } else {
    print_line(fmt::format("{}: {}", to_text(joined.verdict), joined.detail));
  }
  return joined.accepted() ? Exit::proved : Exit::refuted;
}

Exit run_merge(const MergeArguments& arguments) {
  if (arguments.certificate) {
    std::vector<std::filesystem::path> inputs(arguments.parts.begin(), arguments.parts.end());
    inputs.emplace_back(arguments.model);
    require_fresh_output(*arguments.certificate, inputs);
  }
  const Budget budget = arguments.common.start();
  const Model model = arguments.common.read(arguments.model, budget).model;
  const std::vector<std::filesystem::path> paths(arguments.parts.begin(), arguments.parts.end());
  Conclusion conclusion;
  if (std::ranges::any_of(paths, is_tree_part)) {
    const Spooling spooling =
        spooling_for(arguments.certificate, arguments.certificate.has_value());
    conclusion = merge_tree_parts(model, paths, spooling, budget);
  } else {
    std::vector<Source> parts;
    parts.reserve(paths.size());
    for (const std::filesystem::path& path : paths) parts.push_back(load_source(path, budget));
    if (is_receipt(parts.front())) return merge_receipts(arguments, model, parts);
    conclusion.result = merge_shards(model, parts, budget);
  }
  ResultReport(arguments.common, false).print(model, conclusion.result, proof_fields(conclusion));
  if (arguments.certificate) {
    save_certificate(*arguments.certificate, conclusion, arguments.common.numbers);
  }
  return exit_for(conclusion.result);
}

}  // namespace

Command add_merge_command(CLI::App& app) {
  const auto arguments = std::make_shared<MergeArguments>();
  CLI::App* command = app.add_subcommand("merge", "Join the shards of a search or a verification");
  command->add_option("MODEL", arguments->model, "The model file")->required()->type_name("");
  command
      ->add_option("PART", arguments->parts,
                   "Every file from `solve --shard`, or every receipt from `verify --shard`")
      ->required()
      ->type_name("");
  command->add_option("--certificate", arguments->certificate, "Write the proof, for `verify`")
      ->option_text("FILE");
  arguments->common.add_to(*command);
  return {command, [arguments] { return run_merge(*arguments); }};
}

}  // namespace exact01::cli
