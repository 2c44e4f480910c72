// Runs what the manual shows. In a `console` block, each "$ " line is a command. The lines below it
// must occur in its output, in order; "..." stands for any text.

#include <doctest/doctest.h>

#include <filesystem>
#include <regex>
#include <sstream>

#include "support/program.hpp"

namespace exact01::test {
namespace {

struct ShownCommand {
  std::string command;
  Words output;
};

std::vector<ShownCommand> shown_commands(const std::filesystem::path& page) {
  std::vector<ShownCommand> shown;
  std::istringstream lines(file_text(page));
  bool in_console = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      in_console = line == "```console";
    } else if (in_console && line.starts_with("$ ")) {
      shown.push_back({line.substr(2), {}});
    } else if (in_console && shown.at(shown.size() - 1).command.ends_with('\\')) {
      shown.back().command += '\n' + line;
    } else if (in_console) {
      shown.back().output.push_back(line);
    }
  }
  return shown;
}

void check_shown_output(const std::string& output, const Words& shown) {
  std::size_t at = 0;
  for (const std::string& line : shown) {
    for (std::size_t start = 0; start < line.size();) {
      const std::size_t end = std::min(line.find("...", start), line.size());
      const std::string piece = line.substr(start, end - start);
      const std::size_t found = output.find(piece, at);
      CHECK_MESSAGE(found != std::string::npos, "missing: ", piece, "\nin:\n", output);
      if (found != std::string::npos) at = found + piece.size();
      start = end + 3;
    }
  }
}

std::vector<std::filesystem::path> manual_pages() {
  std::vector<std::filesystem::path> pages = {project_file("README.md"),
                                              project_file("CONTRIBUTING.md")};
  for (const auto& entry : std::filesystem::directory_iterator(project_file("docs"))) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  return pages;
}

Words matches_in(const std::string& text, const std::string& pattern) {
  const std::regex expression(pattern);
  Words found;
  for (std::sregex_iterator match(text.begin(), text.end(), expression), end; match != end;
       ++match) {
    found.push_back((*match)[1]);
  }
  return found;
}

}  // namespace

TEST_CASE("the commands in the README and docs do what is shown") {
  int commands = 0;
  for (const std::filesystem::path& page : manual_pages()) {
    const ScratchFolder folder;
    std::filesystem::copy(project_file("examples"), folder.path("examples"),
                          std::filesystem::copy_options::recursive);
    std::filesystem::create_directory(folder.path("build"));
    for (const std::string program : {"exact01", "exact01-verify"}) {
      std::filesystem::create_symlink(built_file(program), folder.path("build/" + program));
    }
    for (const ShownCommand& shown : shown_commands(page)) {
      INFO(page.filename().string(), ": ", shown.command);
      ++commands;
      const std::string script = "PATH=$PWD/build:/usr/bin:/bin; exec 2>&1\n" + shown.command;
      const Outcome outcome = Running({"bash", "-c", script}, "", folder.path()).wait();
      const bool verdict = outcome.exit == 0 || outcome.exit == 1 || outcome.exit == 3;
      CHECK_MESSAGE((verdict || (outcome.exit == 2 && !shown.output.empty())), outcome.out);
      check_shown_output(outcome.out, shown.output);
    }
  }
  CHECK(commands > 20);
}

TEST_CASE("links in the README and docs lead to files") {
  for (const std::filesystem::path& page : manual_pages()) {
    for (const std::string& link : matches_in(file_text(page), R"(\]\(([\w./-]+)[#)])")) {
      CHECK_MESSAGE(std::filesystem::exists(page.parent_path() / link), page.string(), ": ", link);
    }
  }
}

TEST_CASE("the man page has every subcommand and option") {
  const std::string page =
      std::regex_replace(file_text(project_file("docs/exact01.1")), std::regex(R"(\\-)"), "-");
  const Words subcommands = matches_in(run_exact01({"--help"}).out, R"(\n  ([a-z]+)  )");
  CHECK(subcommands.size() == 10);
  for (const std::string& subcommand : subcommands) {
    CHECK_MESSAGE(contains(page, ".SS " + subcommand), subcommand);
    for (const std::string& option :
         matches_in(run_exact01({subcommand, "--help"}).out, "(--[a-z-]+)")) {
      CHECK_MESSAGE(contains(page, option), subcommand, " ", option);
    }
  }
}

TEST_CASE("the man page of exact01-verify has every option") {
  const std::string page = std::regex_replace(file_text(project_file("docs/exact01-verify.1")),
                                              std::regex(R"(\\-)"), "-");
  const Words options =
      matches_in(run_program({built_file("exact01-verify"), "--help"}).out, "(--[a-z-]+)");
  CHECK(options.size() >= 9);
  for (const std::string& option : options) CHECK_MESSAGE(contains(page, option), option);
}

TEST_CASE("the PuLP example has CBC's answer certified") {
  const Outcome outcome = run_program(
      {"/usr/bin/python3", project_file("examples/programs/check_pulp.py"), built_file("exact01")});
  CHECK_MESSAGE(outcome.out == "CBC says Optimal, 30.0\nexact01 says certified\n", outcome.err);
}

}  // namespace exact01::test
