#include "program.hpp"

#include <CLI/CLI.hpp>
#include <csignal>
#include <cstdio>
#include <exception>
#include <new>

#include "exact01/number/number_text.hpp"
#include "exact01/runtime/errors.hpp"
#include "last_resort.hpp"
#include "printing.hpp"

namespace exact01::cli {
namespace {

Exit parse_and_run(const Program& program, int argc, char** argv) {
  CLI::App app(program.description, program.name);
  app.set_version_flag("--version", program.name + " " EXACT01_VERSION);
  const Action action = program.define(app);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? Exit::proved : Exit::bad_input;
  }
  const Exit exit = action();
  if (std::fflush(stdout) != 0) throw OutputError("cannot write to standard output");
  return exit;
}

int fail_with(Exit exit, const std::string& message) {
  print_error(message);
  return static_cast<int>(exit);
}

int stop_with(StopCause stop, std::string_view cause) {
  report_undecided(stop, cause);
  return static_cast<int>(Exit::undecided);
}

}  // namespace

int run_program(const Program& program, int argc, char** argv) {
  // A file-size cap should give the same clear error as a full disk, not a kill.
  std::signal(SIGXFSZ, SIG_IGN);
  install_last_resort();
  try {
    return static_cast<int>(parse_and_run(program, argc, argv));
  } catch (const InputError& error) {
    return fail_with(Exit::bad_input, error.what());
  } catch (const OutputError& error) {
    return fail_with(Exit::bad_input, error.what());
  } catch (const UsageError& error) {
    return fail_with(Exit::bad_input, program.name + ": " + error.what());
  } catch (const NumberError& error) {
    return fail_with(Exit::bad_input, program.name + ": " + error.what());
  } catch (const Stopped& stop) {
    return stop_with(stop.cause(), printable(stop.what()));
  } catch (const std::bad_alloc&) {
    return stop_with(StopCause::memory_limit, "out of memory");
  } catch (const std::exception& error) {
    return fail_with(Exit::fault, program.name + ": internal fault: " + error.what());
  }
}

}  // namespace exact01::cli
