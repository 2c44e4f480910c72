#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "exact01/answers/answer.hpp"
#include "exact01/certificate/certificate.hpp"
#include "exact01/model/evaluate.hpp"
#include "exact01/model/model.hpp"
#include "exact01/runtime/limits.hpp"
#include "exact01/solve/solve.hpp"

namespace exact01 {

/// The time limit of a check whose options set none.
inline constexpr double default_check_seconds = 30;

struct CheckOptions {
  /// Judge this claim instead of the answer's own.
  std::optional<AnswerClaim> claim;
  /// Accept as optimal a value v that no point beats by more than gap·|v|.
  Rational gap;
  /// An integer variable's value this close to an integer is rounded. Below 1/2.
  Rational integrality_tolerance = ratio(1, 100'000);
  /// Fill in `CheckReport::certificate`.
  bool certificate = false;
  /// Where an "optimal" point is not feasible, spend a moment on what is true instead.
  bool true_status = true;
  Limits limits;
};

/// A variable that is judged at another value than the one printed.
struct Adjustment {
  std::size_t variable = 0;
  Rational printed;
  Rational judged;

  [[nodiscard]] Rational distance() const { return abs(judged - printed); }
};

struct CheckReport {
  enum class Verdict { certified, refuted, undecided };
  enum class Reason {
    none,
    violated,    ///< The point is not feasible.
    objective,   ///< The stated objective is not that of the point.
    suboptimal,  ///< A better point exists.
    feasible,    ///< The model was called infeasible, but has a point.
    bounded,     ///< The model was called unbounded, but its objective is bounded.
    infeasible,  ///< The model was called unbounded, but has no point.
  };
  /// How one part of the claim fared. `skipped`: not claimed, or moot because the point fails.
  enum class Part { skipped, holds, fails, undecided };

  Verdict verdict = Verdict::undecided;
  Reason reason = Reason::none;
  AnswerClaim claim = AnswerClaim::none;  ///< The claim that was judged.

  Part feasibility = Part::skipped;  ///< Of the point.
  Part value = Part::skipped;        ///< The stated objective.
  Part status = Part::skipped;       ///< Optimality, infeasibility or unboundedness.

  /// The point that was judged, and its exact objective if the model has one.
  std::optional<Point> point;
  std::optional<Rational> objective;
  std::optional<Rational> stated_objective;
  /// Near-integers that were rounded, furthest first.
  std::vector<Adjustment> roundings;
  /// Continuous values, and integers printed with too few digits, that were worked out exactly;
  /// furthest first.
  std::vector<Adjustment> completions;
  /// How `point` fails the model, worst first.
  std::vector<Violation> violations;

  /// What our own search proved about the model; `undecided` if none ran.
  Status model_status = Status::undecided;
  /// The best point that it found: the true optimum if `model_status` is `optimal`.
  std::optional<Point> best_point;
  std::optional<Rational> best_objective;
  /// A value that no feasible point beats, if the search ended early.
  std::optional<Rational> bound;
  /// By how much `best_objective` beats the objective of a feasible `point`, and that as a share
  /// of |objective| unless this is 0.
  std::optional<Rational> gap;
  std::optional<Rational> relative_gap;

  double time_limit = default_check_seconds;  ///< The one that applied, in seconds.
  std::optional<StopCause> stop;              ///< The limit that left a part undecided.
  std::string cause;                          ///< Why the verdict is `undecided`.
  std::vector<std::string> likely_causes;     ///< Of a refuted answer, as sentences.
  std::vector<std::string> notes;

  /// If asked for: the proof behind a certified or refuted verdict, or what is known of an
  /// undecided one.
  std::optional<Certificate> certificate;
};

std::string_view to_text(CheckReport::Verdict verdict);
std::string_view to_text(CheckReport::Reason reason);
std::string_view to_text(CheckReport::Part part);

/// Judges `answer` exactly; see docs/check.md. Limits end in `undecided`, not in an exception.
/// Throws InputError if the answer does not fit the model, and UsageError for senseless options.
CheckReport check(const Model& model, const Answer& answer, const CheckOptions& options = {});

/// The report for a person, within a screen: verdict, evidence, likely cause. One string a line.
std::vector<std::string> report_lines(const Model& model, const CheckReport& report);

}  // namespace exact01
