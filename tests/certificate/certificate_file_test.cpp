#include <doctest/doctest.h>

#include <nlohmann/json.hpp>
#include <sstream>
#include <string>

#include "exact01/certificate/certificate.hpp"
#include "support/program.hpp"

namespace exact01::test {
namespace {

const std::string header = R"({"format":"exact01-certificate","version":1,"model":"m",)";

std::string stored_text() {
  return file_text(project_file("tests/data/certificates/every_rule.json"));
}

std::string text_of(const Certificate& certificate) {
  std::ostringstream out;
  write_certificate(out, certificate);
  return out.str();
}

std::string error_in(const std::string& text) {
  try {
    parse_certificate({"c.json", text});
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

/// The step starts in line 2, column 1.
std::string error_in_step(const std::string& step) {
  return error_in(header + "\"status\":\"infeasible\",\"proof\":[\n" + step + "]}");
}

}  // namespace

TEST_CASE("the stored certificate is read as written, and written as read") {
  const Certificate certificate = parse_certificate({"c.json", stored_text()});
  CHECK(certificate.claim == Claim::optimal);
  CHECK(certificate.objective == Rational(8));
  CHECK(certificate.solution->at(2) == NamedValue{"z", 2});
  const Proof expected = {
      IntegralStep{0, 3},
      BoundStep{{{2, 1}}, {3}},
      CutStep{{{0, 1}, {1, 1}}, {{{1, 1}}, 2}},
      SplitCutStep{
          {{0, ratio(1, 2)}, {1, 1}}, {{{0, 1}}, 1}, {{{4, 1}}, 2}, {{{3, 2}, {4, -1}}, 2}},
      SplitStep{{{{2, 1}}, 0}},
      CloseStep{{{0, -1}, {3, 1}, {4, 2}, {5, 1}}},
      SplitStep{{{{2, 1}}, 1}},
      TablesStep{},
      LatticeStep{{0, 1, 2, 3}, {0, 0, 0, 14}, {{1, 1, -1, 0}, {1, -1, 0, 1}, {1, 0, 0, -2}}}};
  CHECK((certificate.proof == expected));
  CHECK(text_of(certificate) == stored_text());
}

TEST_CASE("key order and white space do not matter") {
  Certificate certificate = parse_certificate({"c.json", stored_text()});
  certificate.solution.reset();
  const nlohmann::json sorted = nlohmann::json::parse(text_of(certificate));
  CHECK((parse_certificate({"c.json", sorted.dump()}) == certificate));
  CHECK((parse_certificate({"c.json", sorted.dump(3, '\t')}) == certificate));
}

TEST_CASE("every field and awkward name survives a file") {
  const Certificate certificate{
      .model_digest = "d",
      .numbers = NumberReading::nearest_double,
      .claim = Claim::violated,
      .objective = power(10, -400),
      .bound = ratio(-21, 20),
      .solution = {{{"a\"\\\n", 1}, {"é\u2212\u00a0", -power(3, 200)}, {"", 0}, {"proof", 2}}},
      .ray = std::vector<NamedValue>(),
      .region = {{"x", ratio(-1, 3), 4}},
      .count = Integer("123456789012345678901234567890"),
      .proof = {CloseStep{}, BoundStep{}, LatticeStep{}}};
  const ScratchFolder folder;
  write_certificate(folder.path("c.json"), certificate);
  CHECK((read_certificate(folder.path("c.json")) == certificate));
}

TEST_CASE("a malformed step is located") {
  CHECK(error_in_step(R"({"rule":"guess"})") == "c.json:2:9: the rule 'guess' is unknown");
  CHECK(error_in_step(R"({"rule":"combine"})") == "c.json:2:1: the field 'sum' is missing");
  CHECK(error_in_step(R"({"rule":"tables", "sum":[]})") ==
        "c.json:2:19: the field 'sum' does not belong here");
  CHECK(error_in_step(R"({"rule":"tables","rule":"tables"})") ==
        "c.json:2:18: the key 'rule' is repeated");
  CHECK(error_in_step("7") == "c.json:2:1: expected an object");
  const auto error_in_sum = [](const std::string& sum) {
    return error_in_step("{\"rule\":\"combine\",\"sum\":[\n" + sum + "]}");
  };
  CHECK(error_in_sum(R"([0,"1/2"])") == "c.json:3:4: expected an integer, not '1/2'");
  CHECK(contains(error_in_sum("[0, 1]"), "3:5: expected an integer in quotes"));
  CHECK(contains(error_in_sum(R"([0,"1",2])"), "3:1: expected a list of two"));
  for (const std::string index : {"-1", "0.5", "\"0\"", "null", "true", "18446744073709551616"}) {
    CHECK(contains(error_in_sum("[" + index + ",\"1\"]"), "3:2: expected a whole number"));
  }
}

TEST_CASE("a malformed claim is located") {
  const auto error_in_field = [](const std::string& field) {
    return error_in(header + "\"status\":\"optimal\",\n" + field + "}");
  };
  CHECK(contains(error_in_field(R"("objective":1.5)"), "2:13: expected an exact number in"));
  CHECK(contains(error_in_field(R"("objective":"1/0")"), "2:13: a fraction has a zero"));
  CHECK(contains(error_in_field(R"("objective":"1e999999999")"), "2:13: an exponent is beyond"));
  CHECK(contains(error_in_field(R"("objective":1e999)"), "2:13: not valid JSON"));
  CHECK(contains(error_in_field(R"("cuont":"3")"), "2:1: the field 'cuont' does not belong"));
  CHECK(contains(error_in_field(R"("status":"range")"), "2:1: the key 'status' is repeated"));
  CHECK(contains(error_in_field(R"("proof":[],"proof":[])"), "2:12: the key 'proof' is repeated"));
  CHECK(contains(error_in_field(R"("solution":{"x":"1","x":"0"})"), "2:21: the key 'x' is"));
  CHECK(contains(error_in_field(R"("proof":{})"), "2:9: expected a list"));
  CHECK(contains(error_in_field(R"("numbers":"float")"), "2:11: expected \"decimal\""));
  CHECK(contains(error_in(header + "\n\"status\":\"great\"}"), "2:10: the status 'great' is"));
  CHECK(contains(error_in_field("\"ray\":" + std::string(100'000, '[')),
                 "2:22: values are nested past the limit of 16"));
}

TEST_CASE("other files are named as such") {
  CHECK(contains(error_in(R"({"status":"optimal"})"), "1:1: not an exact01-certificate file"));
  CHECK(contains(error_in(R"({"format":"exact01-receipt"})"), "its format is 'exact01-receipt'"));
  CHECK(error_in(R"({"format":"exact01-certificate","proof":[{"rule":"new"}],)"
                 "\n\"version\":3}") ==
        "c.json:2:11: version 3 is unknown: this release reads up to version 2");
  CHECK(contains(error_in(""), "1:1: not valid JSON"));
  CHECK(contains(error_in("[]"), "1:1: expected an object"));
  CHECK(contains(error_in(stored_text() + "{}"), "26:1: not valid JSON"));
  CHECK(contains(error_in(stored_text() + '\0' + "more"), "26:1: a null character"));
}

TEST_CASE("no truncated certificate is read") {
  const std::string text = stored_text();
  for (std::size_t size = 0; size + 1 < text.size(); ++size) {
    CHECK(contains(error_in(text.substr(0, size)), "not valid JSON"));
  }
}

TEST_CASE("reading obeys the time limit") {
  Certificate certificate{.proof = Proof(5000, TablesStep{})};
  CHECK_THROWS_AS(parse_certificate({"c.json", text_of(certificate)}, Budget({.seconds = 0})),
                  Stopped);
}

}  // namespace exact01::test
