#pragma once

#include <CLI/CLI.hpp>
#include <optional>
#include <string>

#include "exact01/answers/answer.hpp"

namespace exact01::cli {

/// Adds `--claim` to a command that judges an answer. `claim` must outlive the parsing.
inline CLI::Option* add_claim_option(CLI::App& command, std::optional<AnswerClaim>& claim) {
  const auto set = [&claim](const std::string& name) {
    using enum AnswerClaim;
    for (const AnswerClaim known : {optimal, feasible, infeasible, unbounded}) {
      if (to_text(known) == name) claim = known;
    }
  };
  return command
      .add_option_function<std::string>("--claim", set,
                                        "Judge this instead of the answer's own claim")
      ->check(CLI::IsMember({"optimal", "feasible", "infeasible", "unbounded"}))
      ->option_text("optimal|feasible|infeasible|unbounded");
}

}  // namespace exact01::cli
