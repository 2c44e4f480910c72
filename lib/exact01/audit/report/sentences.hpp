#pragma once

// What a report says in words. No verdict depends on any of it.

#include <string>
#include <vector>

#include "exact01/audit/check.hpp"
#include "exact01/audit/findings.hpp"

namespace exact01::audit {

using Sentences = std::vector<std::string>;

/// All that went into a report.
struct Audited {
  const Model& model;
  const Answer& answer;
  const CheckOptions& options;
  const Findings& findings;
  const Budget& budget;
};

/// Guesses at why a solver gave the answer that `report` refutes.
Sentences likely_causes(const Model& model, const CheckReport& report);
/// What the user can do next.
Sentences advice_on(const Audited& audited, const CheckReport& report);

/// Fills in the causes, the advice and the notes.
void add_sentences(const Audited& audited, CheckReport& report);

}  // namespace exact01::audit
