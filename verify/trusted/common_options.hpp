#pragma once

#include <CLI/CLI.hpp>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>

#include "exact01/formats/model_file.hpp"
#include "exact01/runtime/budget.hpp"

namespace exact01::cli {

/// The options that every subcommand takes.
struct CommonOptions {
  bool json = false;
  bool quiet = false;
  NumberReading numbers = NumberReading::decimal;
  unsigned threads = 0;
  std::optional<double> time_limit;
  std::optional<std::size_t> memory_limit;

  void add_to(CLI::App& command);

  /// Starts the clock. The budget ends on SIGINT or SIGTERM, and shows progress on a terminal.
  [[nodiscard]] Budget start() const;

  /// Reads a model and prints its warnings to standard error.
  [[nodiscard]] ModelFile read(const std::filesystem::path& model, const Budget& budget) const;
};

/// Parses `I/N`. Throws UsageError.
Shard parse_shard(const std::string& text);

}  // namespace exact01::cli
