#pragma once

// A released path, kept for the programs that include it.

#include "exact01/checker/vipr/verify_vipr.hpp"
#include "exact01/export/vipr/write_vipr.hpp"
