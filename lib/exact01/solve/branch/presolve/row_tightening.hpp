#pragma once

#include "exact01/solve/branch/workspace.hpp"

namespace exact01::branch {

/// At the root: takes the rows that hold on the whole box out of the relaxation, and puts tighter
/// rows in the place of those whose integers have larger coefficients than they need, as big Ms do.
void tighten_rows(Workspace& space);

}  // namespace exact01::branch
