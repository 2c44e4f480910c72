#pragma once

#include <unistd.h>

#include <string>

#include "support/program.hpp"

namespace exact01::test {

/// Ranks on this machine only, talking through shared memory.
inline Words under_mpirun(int ranks, const Words& arguments) {
  Words command = {
      "mpirun", "-n",  std::to_string(ranks), "--oversubscribe", "--bind-to",          "none",
      "--mca",  "btl", "self,vader",          "--mca",           "oob_tcp_if_include", "lo"};
  if (geteuid() == 0) command.emplace_back("--allow-run-as-root");
  const Words program = exact01_command(arguments);
  command.insert(command.end(), program.begin(), program.end());
  return command;
}

}  // namespace exact01::test
