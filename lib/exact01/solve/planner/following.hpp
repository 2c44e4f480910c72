#pragma once

#include "exact01/solve/distributed/ranks.hpp"

namespace exact01 {

/// A follower's side of whichever search its leader has chosen.
Engagement any_engagement();

}  // namespace exact01
