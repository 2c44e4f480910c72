#include <doctest/doctest.h>
#include <gmp.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>

#include "exact01/runtime/outside_call.hpp"
#include "last_resort.hpp"
#include "support/program.hpp"

namespace exact01::test {
namespace {

std::string limits_file(const std::string& name) {
  return project_file("tests/data/limits/" + name).string();
}

Outcome run_after(Words launcher, const Words& arguments) {
  for (const std::string& word : exact01_command(arguments)) launcher.push_back(word);
  return run_program(launcher);
}

/// What a process under `--json` prints and how it ends, if it does `fail`.
Outcome last_words(void (*fail)()) {
  const ScratchFolder folder;
  std::fflush(stdout);
  const pid_t child = fork();
  if (child == 0) {
    if (std::freopen(folder.path("out").c_str(), "w", stdout) == nullptr) _exit(1);
    close(STDERR_FILENO);
    const rlimit no_core{};
    setrlimit(RLIMIT_CORE, &no_core);
    std::signal(SIGABRT, SIG_DFL);
    cli::install_last_resort();
    cli::owe_json(true);
    fail();
    _exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return {.exit = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          .out = file_text(folder.path("out"))};
}

}  // namespace

TEST_CASE("an abort is undecided inside an outside library, and only there") {
  const Outcome inside = last_words([] {
    const OutsideCall call("it failed");
    std::abort();
  });
  CHECK(inside.exit == 3);
  CHECK(inside.json()["cause"] == "it failed");
  CHECK(last_words([] { std::abort(); }).exit == 128 + SIGABRT);
}

#ifndef __SANITIZE_ADDRESS__
TEST_CASE("running out of memory inside GMP is undecided") {
  const Outcome outcome = last_words([] {
    const rlimit cap{.rlim_cur = rlim_t{1} << 30, .rlim_max = rlim_t{1} << 30};
    setrlimit(RLIMIT_AS, &cap);
    mpz_t huge;
    mpz_init2(huge, mp_bitcnt_t{1} << 35);
  });
  CHECK(outcome.exit == 3);
  CHECK(outcome.json()["stop"] == "memory-limit");
}

TEST_CASE("small files that unfold are refused for their fault within a memory cap") {
  const ScratchFolder folder;
  const std::string model = folder.write("m.lp", "Min\n x\nst\n x >= 1\nEnd\n");
  const Words capped = {"prlimit", "--as=400000000"};
  CHECK(contains(run_after(capped, {"verify", model, limits_file("repeats.vipr.gz")}).err,
                 "occurs twice"));
  CHECK(contains(run_after(capped, {"verify", model, limits_file("blanks.json.gz")}).err,
                 "not valid JSON"));
}
#endif

TEST_CASE("a failed run leaves no earlier output under its name, and deletes none") {
  const ScratchFolder folder;
  const std::string model = limits_file("receipts.lp");
  const std::string output = folder.path("out");
  const Words passing = {"verify", model, limits_file("receipts.json"), "--receipt", output};
  REQUIRE(run_exact01(passing).exit == 0);
  REQUIRE(run_exact01(passing).exit == 0);
  CHECK(contains(run_exact01({"merge", model, output}).out, "the optimum is 1"));
  const std::string receipt = file_text(output);
  CHECK(run_exact01({"verify", model, project_file("tests/data/forged-certificates/no_points.json"),
                     "--receipt", output})
            .exit == 1);
  CHECK(run_exact01({"merge", model, output}).exit == 2);

  folder.write("out", "earlier");
  CHECK(run_exact01({"solve", model, "--certificate", output, "--shard", "3/2"}).exit == 2);
  CHECK(file_text(output) == "earlier");
  CHECK(run_exact01({"solve", model, "--iis", output}).exit == 0);
  CHECK_FALSE(std::filesystem::exists(output));
  CHECK(file_text(output + ".stale") == receipt);
  CHECK(file_text(output + ".stale2") == "earlier");
}

TEST_CASE("a certificate sent to standard output is added to the log") {
  const ScratchFolder folder;
  const std::string log = folder.write("log", "earlier\n");
  const Outcome outcome =
      run_after({"sh", "-c", R"("$@" >> "$0")", log},
                {"solve", limits_file("receipts.lp"), "--certificate", "/dev/stdout"});
  CHECK(outcome.exit == 0);
  CHECK(file_text(log).starts_with("earlier\noptimal"));
  CHECK(contains(file_text(log), "exact01-certificate"));
}

TEST_CASE("tasks that cannot be joined say so") {
  const auto warns = [](const std::string& setting) {
    return contains(run_after({"env", setting}, {"solve", limits_file("receipts.lp")}).err,
                    "whole search");
  };
  CHECK(warns("SLURM_STEP_NUM_TASKS=4"));
  CHECK(warns("PMI_SIZE=2"));
  CHECK_FALSE(warns("SLURM_STEP_NUM_TASKS=1"));
  CHECK_FALSE(warns("SLURM_NTASKS=4"));
}

}  // namespace exact01::test
