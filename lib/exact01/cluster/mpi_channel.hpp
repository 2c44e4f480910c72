#pragma once

#include <memory>

#include "exact01/solve/distributed/ranks.hpp"

namespace exact01 {

/// The channel to the other ranks if `mpirun` started several of us, and otherwise nothing.
/// Throws UsageError in that case if exact01 was built without MPI.
std::unique_ptr<Channel> join_mpi_ranks();

}  // namespace exact01
