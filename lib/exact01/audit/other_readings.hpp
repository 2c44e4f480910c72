#pragma once

#include "exact01/audit/check.hpp"
#include "exact01/formats/model_file.hpp"

namespace exact01::audit {

/// Says in `report` where a refutation would not stand had the model been read as
/// some solvers read it, or as it was before it was written: in another NumberReading, or with a
/// Convention reversed. `file` is what `source` gave under `reading`. With a null `source` nothing
/// is read again, and there is a reminder of the conventions instead. Runs for a few seconds at
/// most, in proportion to the `check_seconds` of the verdict itself, and within `options.limits`.
void try_other_readings(const Source* source, const ReadOptions& reading, const ModelFile& file,
                        const Answer& answer, const CheckOptions& options, double check_seconds,
                        CheckReport& report);

}  // namespace exact01::audit
