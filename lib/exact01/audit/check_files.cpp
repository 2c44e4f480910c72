#include "exact01/audit/check_files.hpp"

#include <fmt/core.h>

#include <memory>
#include <utility>

#include "exact01/audit/other_readings.hpp"

namespace exact01 {
namespace {

/// Longer model files are not worth keeping and reading again for the sake of a note.
constexpr std::size_t max_reread_bytes = std::size_t{4} << 20U;

Answer read_answer_with_warnings(const std::filesystem::path& path, const Budget& budget,
                                 std::vector<std::string>& warnings) {
  const Source source = load_source(path, budget);
  warnings.insert(warnings.end(), source.warnings.begin(), source.warnings.end());
  return parse_answer(source, budget);
}

CheckedFiles read_and_check(const std::filesystem::path& model_path,
                            const std::filesystem::path& answer_path, CheckOptions options,
                            const ReadOptions& reading) {
  const Budget budget(options.limits);
  // The text is kept, since standard input and pipes cannot be read twice.
  auto source = std::make_unique<Source>(load_source(model_path, budget));
  ModelFile file = parse_model(*source, reading, budget);
  if (source->text.size() > max_reread_bytes) source.reset();
  const Answer answer = read_answer_with_warnings(answer_path, budget, file.warnings);

  const double start = budget.elapsed_seconds();
  options.limits = budget.remaining();
  CheckReport report = check(file.model, answer, options);
  if (report.certificate) report.certificate->numbers = reading.numbers;
  options.limits = budget.remaining();
  audit::try_other_readings(source.get(), reading, file, answer, options,
                            budget.elapsed_seconds() - start, report);
  const AnswerFormat format = report.answer_format;
  return {std::move(file.model), format, std::move(file.warnings), std::move(report)};
}

}  // namespace

CheckedFiles check_files(const std::filesystem::path& model, const std::filesystem::path& answer,
                         const CheckOptions& options, const ReadOptions& reading) {
  if (model == "-" && answer == "-") {
    throw UsageError("only one of the model and the answer can come from standard input");
  }
  CheckedFiles checked;
  try {
    checked = read_and_check(model, answer, options, reading);
  } catch (const Stopped& stop) {
    checked.report.stop = stop.cause();
    checked.report.cause = fmt::format("{} (while reading the files)", stop.what());
  }
  checked.report.time_limit = options.limits.seconds.value_or(default_check_seconds);
  return checked;
}

}  // namespace exact01
