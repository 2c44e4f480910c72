#include "common_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <cctype>
#include <csignal>
#include <string_view>

#include "exact01/certificate/layout.hpp"
#include "last_resort.hpp"
#include "printing.hpp"

namespace exact01::cli {
namespace {

constexpr unsigned most_threads = 4096;
constexpr unsigned most_shards = 1'000'000;

std::atomic<bool> interrupted = false;

extern "C" void note_interrupt(int /*signal*/) {
  interrupted = true;
}

void catch_interrupts() {
  // Without SA_RESTART, so that a read from a silent pipe ends too.
  struct sigaction action{};
  action.sa_handler = note_interrupt;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  // A closed terminal ends the run in good order too, unless `nohup` has asked otherwise.
  struct sigaction on_hangup{};
  sigaction(SIGHUP, nullptr, &on_hangup);
  if (on_hangup.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
}

double parse_seconds(const std::string& text) {
  const std::optional<Rational> seconds = parse_number(text);
  if (!seconds || *seconds < 0) {
    throw UsageError(fmt::format("--time-limit takes a number of seconds, not '{}'", text));
  }
  return nearest_double(*seconds);
}

std::size_t parse_size(const std::string& text) {
  const std::size_t length = number_length(text);
  const std::optional<Rational> amount = parse_number(std::string_view(text).substr(0, length));
  const std::string unit = CLI::detail::to_lower(CLI::detail::trim_copy(text.substr(length)));
  if (amount && *amount > 0 && unit.empty() && *amount < power(2, 20)) {
    throw UsageError(fmt::format("--memory-limit {0} would be bytes; did you mean {0}M?", text));
  }
  long exponent = 0;
  for (const std::string prefix : {"", "k", "m", "g", "t"}) {
    if (amount && *amount > 0 &&
        (unit == prefix || unit == prefix + "b" || unit == prefix + "ib")) {
      const Rational bytes = std::min(*amount * power(2, exponent), power(2, 62));
      return round_up(bytes).convert_to<std::size_t>();
    }
    exponent += 10;
  }
  throw UsageError(fmt::format("--memory-limit takes a size such as 512M or 4G, not '{}'", text));
}

}  // namespace

void CommonOptions::add_to(CLI::App& command) {
  const auto add = [&](const std::string& name, const std::string& value, const std::string& help,
                       const std::function<void(const std::string&)>& store) {
    return command.add_option_function<std::string>(name, store, help)
        ->option_text(value)
        ->group("Common options");
  };
  command.add_flag("--json", json, "Print one JSON object")->group("Common options");
  command.add_flag("--quiet", quiet, "Print only the result: no progress, warnings or details")
      ->group("Common options");
  add("--numbers", "decimal|double|fractions",
      "Read decimals as written (default), as the nearest doubles, or 0.333333333333 as 1/3",
      [this](const std::string& text) {
        const auto* word = std::find(reading_words.begin(), reading_words.end(), text);
        numbers = static_cast<NumberReading>(word - reading_words.begin());
      })
      ->check(CLI::IsMember(std::vector<std::string>(reading_words.begin(), reading_words.end())));
  command.add_option("--threads", threads, "Threads to use (default: one per core)")
      ->check(CLI::Range(1U, most_threads))
      ->option_text("N")
      ->group("Common options");
  add("--time-limit", "SECONDS", "End as undecided after this long",
      [this](const std::string& text) { time_limit = parse_seconds(text); });
  add("--memory-limit", "SIZE", "End as undecided rather than use more, such as 512M or 4G",
      [this](const std::string& text) { memory_limit = parse_size(text); });
}

Budget CommonOptions::start() const {
  catch_interrupts();
  owe_json(json);
  return Budget({.seconds = time_limit,
                 .memory_bytes = memory_limit,
                 .threads = threads,
                 .interrupt = &interrupted,
                 .progress = quiet ? nullptr : terminal_progress()});
}

ModelFile CommonOptions::read(const std::filesystem::path& model, const Budget& budget) const {
  ModelFile file = read_model(model, {.numbers = numbers}, budget);
  if (!quiet) {
    for (const std::string& warning : file.warnings) print_warning(warning);
  }
  return file;
}

Shard parse_shard(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash != std::string::npos) {
    const std::optional<Integer> index = parse_integer(std::string_view(text).substr(0, slash));
    const std::optional<Integer> of = parse_integer(std::string_view(text).substr(slash + 1));
    if (index && of && *index >= 1 && *index <= *of && *of <= most_shards) {
      return {index->convert_to<std::size_t>(), of->convert_to<std::size_t>()};
    }
  }
  throw UsageError(fmt::format("--shard takes I/N with 1 <= I <= N <= {}, such as 2/16, not '{}'",
                               most_shards, text));
}

}  // namespace exact01::cli
