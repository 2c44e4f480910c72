#include "long_proof.hpp"

#include <fmt/core.h>

#include <system_error>

#include "exact01/checker/rejection.hpp"
#include "exact01/checker/verify_streamed.hpp"
#include "exact01/export/nameless_file.hpp"
#include "exact01/export/output_file.hpp"
#include "exact01/export/write_certificate.hpp"

namespace exact01::cli {

Spooling spooling_for(const std::optional<std::string>& output, bool is_wanted) {
  if (!is_wanted) return {.is_wanted = false};
  if (const auto file = output ? replaced_file(*output) : std::nullopt)
    return {.folder = file->has_parent_path() ? file->parent_path() : "."};
  std::error_code error;
  const std::filesystem::path temporary = std::filesystem::temp_directory_path(error);
  return {.folder = error ? "." : temporary};
}

Verification verify_conclusion(const Model& model, const Conclusion& conclusion,
                               const Spooling& spooling, const Budget& budget) {
  const Certificate& head = *conclusion.result.certificate;
  if (!conclusion.long_proof) return verify(model, head, {.limits = budget.remaining()});
  // Neither a limit nor a full disk may cost the result, which is not yet shown.
  try {
    return checker::verdict_of([&](Verification& verification) {
      const NamelessFile file(spooling.folder.value());
      write_file(file.path(), [&](std::ostream& out) {
        write_certificate(out, head, conclusion.long_proof->steps, budget);
      });
      verification = verify_streamed(model, file.path(), {.limits = budget.remaining()}).value();
    });
  } catch (const OutputError& error) {
    return {.reason = Verification::Reason::limit, .detail = error.what()};
  }
}

Json proof_fields(const Conclusion& conclusion) {
  Json fields = Json::object();
  if (conclusion.long_proof) fields["replay"] = conclusion.long_proof->has_replay;
  return fields;
}

void save_certificate(const std::filesystem::path& path, Conclusion& conclusion,
                      NumberReading numbers) {
  std::optional<Certificate>& certificate = conclusion.result.certificate;
  if (!certificate) {
    return print_warning(fmt::format("{} was not written: nothing was proved", path.string()));
  }
  certificate->numbers = numbers;
  if (!conclusion.long_proof) return write_certificate(path, *certificate);
  write_certificate(path, *certificate, conclusion.long_proof->steps);
}

}  // namespace exact01::cli
