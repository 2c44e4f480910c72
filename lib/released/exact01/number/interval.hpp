#pragma once

// A released path, kept for the programs that include it.

#include "exact01/interval/interval.hpp"
