#pragma once

#include <memory>
#include <optional>
#include <string>

#include "exact01/solve/distributed/ranks.hpp"

namespace exact01 {

/// The channel to the other ranks if `mpirun` started several of us, and otherwise nothing.
/// Throws UsageError in that case if exact01 was built without MPI.
std::unique_ptr<Channel> join_mpi_ranks();

/// What to tell the user if another launcher, such as `srun`, started several of us.
std::optional<std::string> unjoined_ranks_warning();

}  // namespace exact01
