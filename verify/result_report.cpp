#include "result_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>

#include "conflict_report.hpp"
#include "exact01/conflict/rows_used.hpp"
#include "exact01/export/wording.hpp"
#include "exact01/number/number_text.hpp"

namespace exact01::cli {
namespace {

std::string_view stop_name(StopCause cause) {
  switch (cause) {
    case StopCause::time_limit:
      return "time-limit";
    case StopCause::memory_limit:
      return "memory-limit";
    case StopCause::interrupted:
      return "interrupted";
    case StopCause::beyond_method:
      break;
  }
  return "beyond-method";
}

/// The methods that reached the result, or all that tried if none did.
std::vector<std::string> methods_behind(const Result& result) {
  const bool any_decided = std::any_of(result.runs.begin(), result.runs.end(), [](const auto& run) {
    return run.status != Status::undecided;
  });
  std::vector<std::string> methods;
  for (const MethodRun& run : result.runs) {
    if (!any_decided || run.status != Status::undecided) methods.push_back(run.method);
  }
  return methods;
}

Json run_json(const MethodRun& run) {
  Json object = {{"method", run.method}, {"status", to_text(run.status)}};
  if (run.objective) object["objective"] = to_text(*run.objective);
  if (run.count) object["count"] = to_text(*run.count);
  if (!run.cause.empty()) object["cause"] = run.cause;
  object["seconds"] = run.seconds;
  object["statistics"] = Json::object();
  for (const auto& [name, value] : run.statistics) object["statistics"][name] = value;
  return object;
}

std::string run_line(const MethodRun& run) {
  std::string line = fmt::format("  {}: {}", run.method, to_text(run.status));
  if (!run.cause.empty()) line += fmt::format(" ({})", run.cause);
  line += fmt::format(", {:.3f} s", run.seconds);
  for (auto [name, value] : run.statistics) {
    std::replace(name.begin(), name.end(), '_', ' ');
    line += fmt::format(", {} {}", name, value);
  }
  return line;
}

std::string headline_of(const Result& result) {
  std::string line(to_text(result.status));
  if (result.status == Status::optimal)
    line += ": objective " + wording::whole_or_short_number(*result.objective);
  if (result.status == Status::undecided) line += ": " + result.cause;
  return line;
}

void print_nonzero_values(const Model& model, std::string_view title, const Point& point) {
  const auto zeros = static_cast<std::size_t>(std::count(point.begin(), point.end(), Rational(0)));
  if (zeros == point.size()) return print_line(fmt::format("{}: every variable is 0", title));
  print_line(fmt::format("{}{}:", title, zeros > 0 ? " (the other variables are 0)" : ""));
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (point[j] == 0) continue;
    print_line(fmt::format("  {} = {}", model.variables[j].name,
                           wording::whole_or_short_number(point[j])));
  }
}

void print_conflict(const Model& model, const Conflict& conflict) {
  constexpr std::size_t width = 92;
  print_line("conflict:");
  for (const std::string& sentence : conflict_sentences(model, conflict)) {
    for (const std::string& line : wording::wrapped(sentence, width)) print_line("  " + line);
  }
}

}  // namespace

void ResultReport::list(const Model& model, const Point& point) {
  const bool first = !std::exchange(listed_any_, true);
  if (common_.json) {
    if (first) print_line("{\n  \"solutions\": [");
    print_line((first ? "    " : "  , ") +
               point_json(model, point).dump(-1, ' ', false, Json::error_handler_t::replace));
    return;
  }
  std::string line;
  for (std::size_t j = 0; j < point.size(); ++j) {
    line += fmt::format("{}{}={}", j == 0 ? "" : " ", model.variables[j].name, to_text(point[j]));
  }
  print_line(line);
}

void ResultReport::print(const Model& model, const Result& result, const Json& more,
                         const std::optional<Conflict>& conflict) {
  if (!common_.json) return print_as_text(model, result, conflict);
  Json fields = more;
  if (conflict) fields["conflict"] = conflict_json(model, *conflict);
  print_as_json(model, result, fields);
}

void ResultReport::print_as_json(const Model& model, const Result& result, const Json& more) {
  Json object = {{"status", to_text(result.status)}};
  if (result.objective) object["objective"] = to_text(*result.objective);
  if (result.bound) object["bound"] = to_text(*result.bound);
  if (result.count) object["count"] = to_text(*result.count);
  if (result.solution) object["solution"] = point_json(model, *result.solution);
  if (result.ray) object["ray"] = point_json(model, *result.ray);
  if (result.stop) object["stop"] = stop_name(*result.stop);
  if (result.status == Status::undecided) object["cause"] = result.cause;
  if (result.certificate) object["replay"] = conflict::has_replay(result.certificate->proof);
  object["methods"] = methods_behind(result);
  object["runs"] = Json::array();
  for (const MethodRun& run : result.runs) object["runs"].push_back(run_json(run));
  object.update(more);
  if (!listed_any_) {
    if (lists_) object["solutions"] = Json::array();
    return print_json(object);
  }
  // The object is already open, so its first line, the brace, is left out.
  print_line("  ],");
  print_line(object.dump(2, ' ', false, Json::error_handler_t::replace).substr(2));
}

void ResultReport::print_as_text(const Model& model, const Result& result,
                                 const std::optional<Conflict>& conflict) const {
  print_line(headline_of(result));
  if (result.count) print_line("count: " + to_text(*result.count));
  if (result.status == Status::undecided && result.objective) {
    const Rational& best = *result.objective;
    print_line("best objective known: " +
               wording::told_apart(best, result.bound.value_or(best)).first);
  }
  if (result.bound) {
    const Rational& bound = *result.bound;
    print_line("proved: nothing is better than " +
               wording::told_apart(bound, result.objective.value_or(bound)).first);
  }
  if (common_.quiet) return;

  if (conflict) print_conflict(model, *conflict);
  if (result.solution) {
    print_nonzero_values(model,
                         result.status == Status::undecided ? "best point known" : "solution",
                         *result.solution);
  }
  if (result.ray) print_nonzero_values(model, "it improves without end along", *result.ray);
  if (result.runs.empty()) return;
  const bool agree = result.status != Status::undecided && methods_behind(result).size() > 1;
  print_line(agree ? "methods, which agree:" : "methods:");
  for (const MethodRun& run : result.runs) print_line(run_line(run));
}

Exit exit_for(const Result& result) {
  return result.status == Status::undecided ? Exit::undecided : Exit::proved;
}

void save_certificate(const std::filesystem::path& path, Result& result, NumberReading numbers) {
  if (!result.certificate) {
    return print_warning(fmt::format("{} was not written: nothing was proved", path.string()));
  }
  result.certificate->numbers = numbers;
  write_certificate(path, *result.certificate);
}

}  // namespace exact01::cli
