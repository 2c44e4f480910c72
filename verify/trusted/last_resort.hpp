#pragma once

// Ends as `undecided` where no exception can: GMP out of memory, or a crash in an OutsideCall.

#include <string_view>

#include "exact01/runtime/errors.hpp"

namespace exact01::cli {

void install_last_resort();

/// `tidy` runs before such an end. It must not allocate.
void before_last_resort(void (*tidy)());

/// Says whether standard output still lacks the one object that `--json` promises.
void owe_json(bool owed);

/// Prints the cause to standard error, and as JSON if that is owed. Allocates nothing.
void report_undecided(StopCause stop, std::string_view cause);

}  // namespace exact01::cli
