// exact01-verify against `exact01 verify`, and both against the known verdicts.

#include <doctest/doctest.h>

#include <filesystem>
#include <map>
#include <set>
#include <string>

#include "support/program.hpp"

namespace exact01::test {
namespace {

/// Runs both programs, and requires the same exit code and output.
Outcome verdict_of_both(const Words& arguments, std::string_view input = {}) {
  Words alone = {built_file("exact01-verify")};
  Words full = {"verify"};
  for (Words* command : {&alone, &full}) {
    command->insert(command->end(), arguments.begin(), arguments.end());
  }
  Outcome outcome = run_program(alone, input);
  const Outcome other = run_exact01(full, input);
  CHECK(outcome.exit == other.exit);
  CHECK(outcome.out == other.out);
  return outcome;
}

std::string data_file(const std::string& name) {
  return project_file("tests/data/" + name);
}

/// The names, under tests/data, of all certificates and VIPR files.
std::set<std::string> stored_proofs() {
  std::set<std::string> names;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(data_file(""))) {
    const std::filesystem::path& path = entry.path();
    if (path.extension() == ".vipr" ||
        (path.extension() == ".json" && contains(file_text(path), "\"exact01-certificate\""))) {
      names.insert(std::filesystem::relative(path, data_file("")));
    }
  }
  return names;
}

}  // namespace

TEST_CASE("both programs accept every stored proof, and reject every stored forgery") {
  const ScratchFolder folder;
  // Any other proof has its model beside it, under the same name or as model.lp.
  const std::map<std::string, std::string> models = {
      {"answers/example.vipr",
       folder.write("m.lp", "Min\n 2 a + 3 b\nst\n a + b >= 1\nBinary\n a b\nEnd\n")}};
  const std::set<std::string> names = stored_proofs();
  CHECK(names.size() >= 6);
  for (const std::string& name : names) {
    CAPTURE(name);
    std::filesystem::path model = data_file(name);
    if (!exists(model.replace_extension("lp"))) model.replace_filename("model.lp");
    if (models.contains(name)) model = models.at(name);
    const int expected = name.starts_with("forged") ? 1 : 0;
    CHECK(verdict_of_both({model, data_file(name)}).exit == expected);
    CHECK(verdict_of_both({model, data_file(name), "--json"}).exit == expected);
  }
}

TEST_CASE("both programs judge alike each certificate that differs from a true one in one value") {
  const std::string model = data_file("certificates/every_rule.lp");
  const auto original = nlohmann::json::parse(file_text(data_file("certificates/every_rule.json")));
  const nlohmann::json leaves = original.flatten();
  std::set<std::string> reasons;
  for (const auto& [place, value] : leaves.items()) {
    CAPTURE(place);
    nlohmann::json forged = original;
    forged[nlohmann::json::json_pointer(place)] =
        value.is_string() ? nlohmann::json("-3") : nlohmann::json(value.get<int>() + 1);
    const Outcome outcome = verdict_of_both({model, "-", "--json"}, forged.dump());
    reasons.insert(outcome.exit == 2 ? "malformed" : outcome.json()["reason"].get<std::string>());
    // The other values are the proof's, and some of them have slack.
    if (!place.starts_with("/proof")) CHECK(outcome.exit != 0);
  }
  for (const char* reason : {"malformed", "model", "point", "objective", "step", "lattice"}) {
    CHECK_MESSAGE(reasons.contains(reason), reason);
  }
}

TEST_CASE("both programs take the same options") {
  const auto exit_with = [](Words options) {
    options.insert(options.begin(),
                   {data_file("stored/fast.lp"), data_file("stored/fast.json"), "--quiet"});
    return verdict_of_both(options).exit;
  };
  CHECK(exit_with({"--threads", "2", "--memory-limit", "1G", "--numbers", "double"}) == 0);
  CHECK(exit_with({"--time-limit", "0"}) == 3);
  CHECK(exit_with({"--shard", "1/2", "--json"}) == 3);
  CHECK(exit_with({"--shard", "3/2"}) == 2);
  CHECK(exit_with({"--threads", "0"}) == 2);
  // The message says how much memory is in use, which differs between the programs.
  CHECK(run_program({built_file("exact01-verify"), data_file("stored/fast.lp"),
                     data_file("stored/fast.json"), "--memory-limit", "1M"})
            .exit == 3);
  CHECK(verdict_of_both({data_file("stored/fast.lp")}).exit == 2);
  CHECK(verdict_of_both({data_file("stored/fast.lp"), data_file("stored/missing")}).exit == 2);
  CHECK(verdict_of_both({data_file("stored/fast.lp"), data_file("stored/fast.part1.json")}).exit ==
        2);
}

}  // namespace exact01::test
