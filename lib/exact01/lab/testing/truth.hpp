#pragma once

#include <string>

#include "exact01/certificate/certificate.hpp"
#include "exact01/model/model.hpp"
#include "exact01/runtime/budget.hpp"
#include "exact01/solve/solve.hpp"

namespace exact01 {

/// Solves `model`. The status is `undecided` unless the checker has accepted the certificate.
Result prove_truth(const Model& model, const Budget& budget);

/// Such as "optimal, objective 74".
std::string truth_text(const Result& truth);

/// The status, objective and solution as JSON, which `check` reads as an answer.
std::string truth_json(const Model& model, const Result& truth);

}  // namespace exact01
