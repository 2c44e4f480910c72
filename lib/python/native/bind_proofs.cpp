#include <sstream>

#include "bindings.hpp"
#include "exact01/audit/other_readings.hpp"
#include "exact01/certificate/layout.hpp"
#include "exact01/checker/verify_streamed.hpp"
#include "exact01/checker/vipr/verify_vipr.hpp"
#include "exact01/export/output_file.hpp"
#include "exact01/export/vipr/write_vipr.hpp"
#include "exact01/export/write_certificate.hpp"
#include "reports/reports.hpp"

namespace exact01::python {
namespace {

struct CertificateHandle {
  std::shared_ptr<const Certificate> certificate;
};

std::optional<CertificateHandle> hand_over(std::optional<Certificate>& certificate,
                                           const ModelHandle& handle) {
  if (!certificate) return std::nullopt;
  certificate->numbers = handle.reading().numbers;
  return CertificateHandle{std::make_shared<const Certificate>(std::move(*certificate))};
}

std::optional<ModelHandle> hand_over(const std::optional<Conflict>& conflict, const Model& model) {
  return conflict ? std::optional(ModelHandle(conflict_model(model, *conflict))) : std::nullopt;
}

/// What the command does after a search.
struct Sequel {
  bool verify = false;
  /// Nothing: as much time as the search suggests.
  std::optional<bool> conflict;
};

Parcel solve_and_report(const ModelHandle& handle, SolveOptions options, Sequel sequel,
                        const Budget& budget) {
  const Model& model = handle.model();
  options.limits = budget.remaining();
  Result result = solve(model, options);
  const double search_seconds = budget.elapsed_seconds();
  Json json = cli::result_json(model, result);
  if (sequel.verify && result.certificate) {
    const Verification checked = verify(model, *result.certificate, {budget.remaining()});
    if (checked.verdict == Verification::Verdict::rejected) {
      throw InternalFault("the checker rejects our own certificate: " + checked.detail);
    }
    json["verified"] = checked.accepted();
  }
  std::optional<Conflict> conflict;
  if (result.status == Status::infeasible && sequel.conflict.value_or(true)) {
    const Budget allowed =
        sequel.conflict
            ? budget
            : budget.slice(default_conflict_seconds(*result.certificate, search_seconds));
    conflict = find_conflict(model, *result.certificate, allowed.remaining());
    json["conflict"] = cli::conflict_json(model, *conflict);
  }
  std::string lines = json_text(cli::result_lines(model, result, conflict));
  return parcel(json_text(json), std::move(lines), hand_over(result.certificate, handle),
                hand_over(conflict, model));
}

JobPointer start_solve(const ModelHandle& handle, const std::string& method,
                       const std::string& arithmetic, bool count, bool list,
                       const std::optional<py::tuple>& start, bool elementary_proof,
                       const std::optional<std::string>& checkpoint, bool verifies,
                       std::optional<bool> conflict, const Limits& limits) {
  SolveOptions options{
      .method = named("method", method,
                      {Method::automatic, Method::sort, Method::median, Method::four_table,
                       Method::fast, Method::branch, Method::lattice, Method::all}),
      .arithmetic =
          static_cast<Arithmetic>(choice("arithmetic", arithmetic, {"exact", "interval"})),
      .count = count,
      .elementary_proof = elementary_proof,
      .checkpoint = checkpoint,
      .reductions = true};
  if (start) options.start = point_from(handle, *start);
  if (checkpoint) require_writable(*checkpoint);
  return Job::start(limits, [=](Job& job, const Budget& budget) mutable {
    if (list) {
      options.list = [&](const Point& point) {
        job.send(parcel(json_text(cli::point_json(handle.model(), point))));
      };
    }
    return solve_and_report(handle, options, {verifies, conflict}, budget);
  });
}

Parcel check_and_report(const ModelHandle& handle, const AnswerHandle& given, CheckOptions options,
                        const Budget& budget) {
  const Model& model = handle.model();
  const std::optional<double> time_limit = options.limits.seconds;
  options.limits = budget.remaining();
  CheckReport report = check(model, *given.answer, options);
  options.limits = budget.remaining();
  audit::try_other_readings(handle.source(), handle.reading(), handle.file(), *given.answer,
                            options, budget.elapsed_seconds(), report);
  report.time_limit = time_limit.value_or(default_check_seconds);
  if (std::optional<std::string> note = handle.floats.note()) report.notes.push_back(*note);
  report.notes.insert(report.notes.end(), given.notes.begin(), given.notes.end());

  Json json = cli::check_json(model, report);
  if (report.repaired) json["repaired"] = cli::point_json(model, *report.repaired);
  std::string lines = json_text(report_lines(model, report));
  return parcel(json_text(json), std::move(lines), hand_over(report.certificate, handle),
                hand_over(report.conflict, model));
}

JobPointer start_check(const ModelHandle& handle, const AnswerHandle& given,
                       const std::optional<std::string>& claim, py::handle gap,
                       py::handle tolerance, py::handle integrality_tolerance, bool strict,
                       const std::optional<std::string>& order, bool repair, bool certificate,
                       bool verifies, const Limits& limits) {
  CheckOptions options{.claim = claim_named(claim),
                       .gap = option_number(gap),
                       .integrality_tolerance = option_number(integrality_tolerance),
                       .certificate = certificate,
                       .limits = limits,
                       .strict = strict,
                       .repair = repair,
                       .verify = verifies,
                       .reductions = true};
  if (!tolerance.is_none()) options.tolerance = option_number(tolerance);
  if (order) {
    options.order = named("order", *order,
                          {VariableOrder::file, VariableOrder::natural, VariableOrder::sorted});
  }
  return Job::start(limits, [=](Job&, const Budget& budget) {
    return check_and_report(handle, given, options, budget);
  });
}

JobPointer start_verification(const Limits& limits,
                              const std::function<Verification(const Budget&)>& decide) {
  return Job::start(limits, [decide](Job&, const Budget& budget) {
    Verification found;
    try {
      found = decide(budget);
    } catch (const Stopped& stop) {
      found = {.reason = Verification::Reason::limit, .detail = stop.what()};
    }
    return parcel(to_text(found.verdict), to_text(found.reason), found.detail, found.steps,
                  found.replays);
  });
}

JobPointer start_verify(const ModelHandle& handle, const CertificateHandle& proof,
                        const Limits& limits) {
  return start_verification(limits, [=](const Budget& budget) {
    return verify(handle.model(), *proof.certificate, {budget.remaining()});
  });
}

JobPointer start_verify_file(const ModelHandle& handle, const std::string& path,
                             const Limits& limits) {
  return start_verification(limits, [=](const Budget& budget) {
    if (auto streamed = verify_streamed(handle.model(), path, {budget.remaining()})) {
      return std::move(*streamed);
    }
    const Source source = load_source(path, budget);
    if (is_vipr(source)) return verify_vipr(handle.model(), source, budget.remaining());
    return verify(handle.model(), parse_certificate(source, budget), {budget.remaining()});
  });
}

void bind_certificates(py::module_& module) {
  py::class_<CertificateHandle>(module, "Certificate")
      .def("claim",
           [](const CertificateHandle& proof) { return claim_word(proof.certificate->claim); });
  module.def("parse_certificate", [](const std::string& text, const Limits& limits) {
    return Job::start(limits, [text](Job&, const Budget& budget) {
      return parcel(CertificateHandle{std::make_shared<const Certificate>(
          parse_certificate(decode_source("certificate", text, budget), budget))});
    });
  });
  module.def("certificate_text", [](const CertificateHandle& proof, const Limits& limits) {
    return Job::start(limits, [proof](Job&, const Budget& budget) {
      std::ostringstream text;
      write_certificate(text, *proof.certificate, budget);
      return parcel(std::move(text).str());
    });
  });
  module.def("write_certificate",
             [](const CertificateHandle& proof, const std::string& path, const Limits& limits) {
               return Job::start(limits, [=](Job&, const Budget& budget) {
                 write_file(path, [&](std::ostream& out) {
                   write_certificate(out, *proof.certificate, budget);
                 });
                 return parcel();
               });
             });
  module.def("write_vipr", [](const ModelHandle& handle, const CertificateHandle& proof,
                              const std::string& path, const Limits& limits) {
    return Job::start(limits, [=](Job&, const Budget& budget) {
      write_file(path, [&](std::ostream& out) {
        write_vipr(out, handle.model(), *proof.certificate, budget);
      });
      return parcel();
    });
  });
}

}  // namespace

void bind_proofs(py::module_& module) {
  bind_certificates(module);
  module.def("solve", &start_solve);
  module.def("check", &start_check);
  module.def("verify", &start_verify);
  module.def("verify_file", &start_verify_file);
}

}  // namespace exact01::python
