#pragma once

// What `exact01` and `exact01-verify` do around their work: arguments in, an exit code out.

#include <functional>
#include <string>

// Declared only, since CLI11's header is slow to compile.
namespace CLI {
class App;
}

namespace exact01::cli {

enum class Exit { proved = 0, refuted = 1, bad_input = 2, undecided = 3, fault = 4 };

/// What to do once the arguments are parsed.
using Action = std::function<Exit()>;

struct Program {
  std::string name;
  std::string description;
  /// Tells the parser the arguments.
  std::function<Action(CLI::App&)> define;
};

/// The whole of `main`. Any exception becomes a message and its exit code.
int run_program(const Program& program, int argc, char** argv);

}  // namespace exact01::cli
