#pragma once

#include <CLI/CLI.hpp>

#include "program.hpp"

namespace exact01::cli {

/// A subcommand, and what to do once its arguments are parsed. `run_program` reports any exception.
struct Command {
  CLI::App* parser = nullptr;
  Action run;
};

Command add_solve_command(CLI::App& app);
Command add_check_command(CLI::App& app);
Command add_verify_command(CLI::App& app);
Command add_merge_command(CLI::App& app);
Command add_convert_command(CLI::App& app);
Command add_generate_command(CLI::App& app);
Command add_stress_command(CLI::App& app);
Command add_shrink_command(CLI::App& app);
Command add_lesson_command(CLI::App& app);
Command add_explain_command(CLI::App& app);

}  // namespace exact01::cli
