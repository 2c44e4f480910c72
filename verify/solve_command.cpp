#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <ostream>
#include <string>
#include <vector>

#include "checkpoint_notice.hpp"
#include "commands.hpp"
#include "common_options.hpp"
#include "conflict_report.hpp"
#include "exact01/checker/verify.hpp"
#include "exact01/cluster/mpi_channel.hpp"
#include "exact01/export/output_file.hpp"
#include "exact01/export/vipr/write_vipr.hpp"
#include "exact01/model/logic.hpp"
#include "exact01/solve/method_names.hpp"
#include "exact01/solve/planner/following.hpp"
#include "exact01/solve/planner/parts.hpp"
#include "exact01/solve/planner/run_job.hpp"
#include "long_proof.hpp"
#include "require_output.hpp"
#include "result_report.hpp"
#include "stale_outputs.hpp"

namespace exact01::cli {
namespace {

struct SolveArguments {
  CommonOptions common;
  std::string model;
  std::string method = "auto";
  std::string arithmetic = "exact";
  bool count = false;
  bool list = false;
  bool verify = false;
  std::optional<std::string> certificate;
  std::optional<std::string> vipr;
  std::optional<std::string> checkpoint;
  std::optional<std::string> shard;
  std::optional<std::string> iis;
  std::optional<std::string> iis_certificate;
};

class SolveRun {
 public:
  explicit SolveRun(const SolveArguments& arguments)
      : arguments_(arguments),
        budget_(arguments.common.start()),
        report_(arguments.common, arguments.list) {}

  Exit run() {
    const std::unique_ptr<Channel> ranks = join_mpi_ranks();
    if (!ranks) {
      const std::optional<std::string> warning = unjoined_ranks_warning();
      if (warning && !arguments_.shard) print_warning(*warning);
      return lead(nullptr);
    }
    if (ranks->rank() != 0) {
      follow_leader(*ranks, [&] { return read_quietly(); }, any_engagement(), budget_);
      return Exit::proved;
    }
    try {
      const Exit exit = lead(ranks.get());
      std::fflush(stdout);
      dismiss_ranks(*ranks);
      return exit;
    } catch (...) {
      dismiss_ranks(*ranks);
      throw;
    }
  }

 private:
  [[nodiscard]] Model read_quietly() const {
    return read_model(arguments_.model, {.numbers = arguments_.common.numbers}).model;
  }

  Exit lead(Channel* ranks) {
    require_distinct_outputs();
    const Shard shard = arguments_.shard ? parse_shard(*arguments_.shard) : Shard{};
    if (arguments_.checkpoint && !arguments_.common.quiet)
      checkpoint_.emplace(*arguments_.checkpoint);
    try {
      model_ = arguments_.common.read(arguments_.model, budget_).model;
      if (arguments_.vipr) require_linear(model_, "VIPR");
      return arguments_.shard ? solve_one_shard(options(ranks), shard)
                              : solve_whole(options(ranks));
    } catch (const Stopped& stop) {
      report_.print(model_, {.stop = stop.cause(), .cause = stop.what()});
      tell_of_checkpoint(stop.cause());
      return Exit::undecided;
    } catch (const Disagreement& disagreement) {
      report_.print(model_, {.cause = "the methods disagree", .runs = disagreement.runs()});
      throw;
    }
  }

  void tell_of_checkpoint(StopCause stop) const {
    if (!checkpoint_ || stop == StopCause::beyond_method) return;
    std::fflush(stdout);
    print_error(checkpoint_->text());
  }

  void require_distinct_outputs() const {
    std::vector<std::filesystem::path> taken = {arguments_.model};
    for (const auto& output : {arguments_.certificate, arguments_.vipr, arguments_.checkpoint,
                               arguments_.iis, arguments_.iis_certificate}) {
      if (!output) continue;
      // A checkpoint is meant to outlast its run.
      (output == arguments_.checkpoint ? require_output : require_fresh_output)(*output, taken);
      taken.emplace_back(*output);
    }
  }

  SolveOptions options(Channel* ranks) {
    SolveOptions options{
        .method = method_named(arguments_.method).value(),
        .arithmetic = arguments_.arithmetic == "exact" ? Arithmetic::exact : Arithmetic::interval,
        .count = arguments_.count,
        .elementary_proof = arguments_.vipr.has_value(),
        .checkpoint = arguments_.checkpoint,
        .limits = budget_.remaining(),
        .ranks = ranks,
        .reductions = true};
    if (arguments_.list) options.list = [this](const Point& point) { report_.list(model_, point); };
    return options;
  }

  Exit solve_one_shard(const SolveOptions& options, Shard shard) const {
    const std::string method =
        write_shard(model_, options, shard, spooling(), *arguments_.certificate);
    const std::string cause = fmt::format(
        "shard {}/{} is complete; `exact01 merge` joins the shards", shard.index, shard.of);
    if (arguments_.common.json) {
      print_json({{"status", to_text(Status::undecided)},
                  {"cause", cause},
                  {"shard", {{"index", shard.index}, {"of", shard.of}}},
                  {"methods", Json::array({method})}});
    } else {
      print_line(cause);
    }
    return Exit::proved;
  }

  Exit solve_whole(const SolveOptions& options) {
    Conclusion conclusion = run_job(OpenedJob(model_, options, {}, spooling()).job());
    const Result& result = conclusion.result;
    const double search_seconds = budget_.elapsed_seconds();
    Exit exit = exit_for(result);
    Json more = proof_fields(conclusion);
    if (arguments_.verify && result.certificate) {
      const bool accepted = replay(conclusion);
      more["verified"] = accepted;
      if (!accepted) exit = Exit::undecided;
    }
    const std::optional<Conflict> conflict = conflict_of(conclusion, search_seconds);
    // The result is shown first, so that a full disk cannot cost it.
    report_.print(model_, result, more, conflict);
    if (result.status == Status::undecided && result.stop) tell_of_checkpoint(*result.stop);
    if (more.value("verified", false) && !arguments_.common.json) {
      print_line("the checker accepts the certificate");
    }
    if (arguments_.certificate) {
      save_certificate(*arguments_.certificate, conclusion, arguments_.common.numbers);
    }
    if (arguments_.vipr && !save_vipr(result)) exit = Exit::undecided;
    if (arguments_.iis && conflict) {
      save_conflict(*arguments_.iis, arguments_.iis_certificate, model_, *conflict, budget_);
    } else if (arguments_.iis) {
      print_warning(*arguments_.iis + " was not written: the model was not proved infeasible");
    }
    return exit;
  }

  [[nodiscard]] Spooling spooling() const {
    // VIPR is written from a proof in memory.
    if (arguments_.vipr) return {};
    return spooling_for(arguments_.certificate, arguments_.certificate || arguments_.verify);
  }

  [[nodiscard]] std::optional<Conflict> conflict_of(const Conclusion& conclusion,
                                                    double search_seconds) const {
    // The reduction holds its own proofs in memory, so it must not be let grow one as long.
    constexpr double longest_after_long_proof = 15;
    const Result& result = conclusion.result;
    const bool shown = arguments_.common.json || !arguments_.common.quiet;
    if (result.status != Status::infeasible || !(shown || arguments_.iis)) return std::nullopt;
    double seconds = default_conflict_seconds(*result.certificate, search_seconds);
    if (conclusion.long_proof) seconds = std::min(seconds, longest_after_long_proof);
    const Limits allowed = (arguments_.iis ? budget_ : budget_.slice(seconds)).remaining();
    if (!conclusion.long_proof) return find_conflict(model_, *result.certificate, allowed);
    return find_conflict_without_proof(model_, conclusion.long_proof->has_replay, allowed);
  }

  /// False if a limit ended the replay. A rejection is our own fault.
  [[nodiscard]] bool replay(const Conclusion& conclusion) const {
    const Verification checked = verify_conclusion(model_, conclusion, spooling(), budget_);
    if (checked.verdict == Verification::Verdict::rejected) {
      throw InternalFault("the checker rejects our own certificate: " + checked.detail);
    }
    if (!checked.accepted()) print_warning("the certificate was not verified: " + checked.detail);
    return checked.accepted();
  }

  /// What was proved within the time limit is still written out after it.
  [[nodiscard]] Budget unhurried() const {
    Limits limits = budget_.remaining();
    limits.seconds.reset();
    return Budget(limits);
  }

  [[nodiscard]] bool save_vipr(const Result& result) const {
    if (result.status == Status::undecided) {
      print_warning(
          "VIPR has no rule for a table or lattice search, so --vipr proves by branching "
          "alone, which may put this model out of reach");
    }
    if (!result.certificate) return false;
    try {
      write_file(*arguments_.vipr, [&](std::ostream& out) {
        write_vipr(out, model_, *result.certificate, unhurried());
      });
    } catch (const Stopped& stop) {
      print_error(fmt::format("{} was not written: {}", *arguments_.vipr, stop.what()));
      return false;
    }
    return true;
  }

  const SolveArguments& arguments_;
  Budget budget_;
  ResultReport report_;
  Model model_;
  std::optional<CheckpointNotice> checkpoint_;
};

}  // namespace

Command add_solve_command(CLI::App& app) {
  const auto arguments = std::make_shared<SolveArguments>();
  CLI::App* command = app.add_subcommand("solve", "Solve a model exactly");
  command
      ->add_option("MODEL", arguments->model, "LP, MPS, OPB, .dat or CSV file; - is standard input")
      ->required()
      ->type_name("");
  command->add_option("--method", arguments->method, "How to solve it (default: auto)")
      ->check(CLI::IsMember(
          {"auto", "sort", "median", "four-table", "fast", "branch", "lattice", "all"}))
      ->option_text("auto|sort|median|four-table|fast|branch|lattice|all");
  command
      ->add_option("--arithmetic", arguments->arithmetic,
                   "How sort, median and four-table compare sums (default: exact)")
      ->check(CLI::IsMember({"exact", "interval"}))
      ->option_text("exact|interval");
  command->add_flag("--count", arguments->count, "Count the feasible points");
  command->add_flag("--list", arguments->list, "Print every feasible point as it is found");
  CLI::Option* certificate =
      command->add_option("--certificate", arguments->certificate, "Write the proof, for `verify`")
          ->option_text("FILE");
  CLI::Option* replay =
      command->add_flag("--verify", arguments->verify, "Run the checker on the proof as well");
  command->add_option("--vipr", arguments->vipr, "Write the proof in the VIPR format")
      ->option_text("FILE");
  CLI::Option* iis =
      command
          ->add_option("--iis", arguments->iis, "Write the conflicting rows of an infeasible model")
          ->option_text("FILE");
  command
      ->add_option("--iis-certificate", arguments->iis_certificate,
                   "Write the proof that those rows conflict")
      ->option_text("FILE")
      ->needs(iis);
  command
      ->add_option("--checkpoint", arguments->checkpoint,
                   "Save the search here, and resume from here")
      ->option_text("FILE");
  command
      ->add_option("--shard", arguments->shard,
                   "Search only this part and write it with --certificate, for `merge`")
      ->option_text("I/N")
      ->needs(certificate)
      ->excludes(replay, iis);
  arguments->common.add_to(*command);
  return {command, [arguments] { return SolveRun(*arguments).run(); }};
}

}  // namespace exact01::cli
