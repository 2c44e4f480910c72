#include "verification.hpp"

int main(int argc, char** argv) {
  using namespace exact01::cli;
  return run_program(
      {"exact01-verify", "Checks a certificate against a model, and holds no solver.",
       [](CLI::App& app) { return add_verification(app, {}); }},
      argc, argv);
}
