#pragma once

#include <memory>
#include <optional>

#include "exact01/audit/findings.hpp"
#include "exact01/audit/point/judge_point.hpp"
#include "exact01/audit/prover.hpp"

namespace exact01::audit {

/// Reaches the verdict on one answer, and gathers its evidence. It writes no sentences.
class Audit {
 public:
  Audit(const Model& model, const Answer& answer, const CheckOptions& options, Prover& prover,
        const Budget& budget);

  /// Throws InputError if the answer does not fit the model.
  CheckReport run();

  [[nodiscard]] const Findings& findings() const { return findings_; }
  /// The proof behind `report`. This takes it from the prover, so it is the last call on either.
  std::optional<Certificate> take_certificate(const CheckReport& report);

 private:
  void judge_claim();
  void judge_solution();
  void judge_point(const Region& region, PointJudge& judge);
  void accept_point(const Region& region, Point point);
  void judge_best(const Region& region, PointJudge& judge);
  void judge_stated_objective(const Region& region);
  void remember_lp(const Region& region, const PointJudge& judge);
  void add_evidence(const Region& region, PointJudge& judge);
  void add_truth(const Region& region, PointJudge& judge, bool wants_truth);
  void add_point_conflict(const Region& region);
  void add_conflict();
  void add_repair();
  void conclude();

  const Model& model_;
  const Answer& answer_;
  const CheckOptions& options_;
  Prover& prover_;
  Budget budget_;
  CheckReport report_;
  Findings findings_;
  /// The proof that the point has no exact completion.
  std::optional<Certificate> violated_;
  /// The search behind the claim's status, and the last search of any kind.
  std::shared_ptr<Result> deciding_;
  std::shared_ptr<Result> searched_;
};

}  // namespace exact01::audit
