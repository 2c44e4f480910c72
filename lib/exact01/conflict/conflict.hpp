#pragma once

// Why a model is infeasible; see docs/conflicts.md.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "exact01/certificate/certificate.hpp"
#include "exact01/model/model.hpp"
#include "exact01/runtime/limits.hpp"

namespace exact01 {

/// One sum of rows that shows a conflict: a quantity must be at least `needed`, yet at most the
/// smaller `allowed`.
struct ConflictSum {
  struct Summand {
    std::size_t row = 0;
    Rational factor;  ///< Positive.
  };

  /// The rows that are taken at their lower sides. If there are none, the bounds do the needing.
  std::vector<Summand> needing;
  /// The rows that are taken at their upper sides. With any `needing`, the bounds count here.
  std::vector<Summand> allowing;
  Rational needed;
  Rational allowed;
};

/// Constraints of a model that no point meets, when every bound and integrality is kept, and with
/// them every semi-continuous range and every definition.
struct Conflict {
  std::vector<std::size_t> rows;  ///< Rising.
  /// The variables whose bounds take part, rising: those that `sum` uses, or without one, all
  /// in the rows that have a bound. A variable with no value at all is a conflict without rows.
  std::vector<std::size_t> bounds;
  /// No row can be dropped. False if a limit came before that was shown.
  bool irreducible = false;
  std::optional<ConflictSum> sum;
  /// Proves that `conflict_model` is infeasible. Nothing if a limit came first; the rows are then
  /// those that the whole model's proof uses.
  std::optional<Certificate> certificate;
  /// The indicator and SOS constraints, rising. All that is said of `rows` goes for these too.
  std::vector<std::size_t> logic{};
};

/// The conflict's constraints with the variables that they and its bounds name, and no objective.
Model conflict_model(const Model& model, const Conflict& conflict);

/// Reduces the rows that `infeasibility`, a certificate for `model`, uses. A limit ends that with
/// the set reached. Throws UsageError if the certificate claims something else.
Conflict find_conflict(const Model& model, const Certificate& infeasibility,
                       const Limits& limits = {});

/// The same from all rows, for a model that the caller has proved infeasible. `was_replay` says
/// whether that took a table or lattice search.
Conflict find_conflict_without_proof(const Model& model, bool was_replay,
                                     const Limits& limits = {});

/// How long the reduction deserves if nobody has asked for it, after a search of `search_seconds`.
double default_conflict_seconds(const Certificate& infeasibility, double search_seconds);

/// For a person: a sentence that introduces the rows, the rows, and what their sum shows.
std::vector<std::string> conflict_sentences(const Model& model, const Conflict& conflict);

}  // namespace exact01
