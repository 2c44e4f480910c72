#include <doctest/doctest.h>

#include <boost/algorithm/string/replace.hpp>
#include <nlohmann/json.hpp>
#include <sstream>

#include "exact01/checker/verify_streamed.hpp"
#include "exact01/export/write_certificate.hpp"
#include "exact01/receipts/receipt.hpp"
#include "exact01/runtime/machine.hpp"
#include "proofs.hpp"
#include "random_proofs.hpp"

namespace exact01::test {
namespace {

template <typename Check>
std::string outcome_or_error(const Check& check) {
  try {
    const std::optional<Verification> found = check();
    return found ? full_outcome(*found) : "not streamed";
  } catch (const InputError& error) {
    return std::string("error ") + error.what();
  }
}

/// What streaming the file gives. Unless it declines, that must be what reading it whole gives.
std::string streamed_file(const Model& model, const std::string& path) {
  const std::string whole =
      outcome_or_error([&] { return verify(model, read_certificate(path), {{.threads = 1}}); });
  std::string streamed;
  for (const auto& [threads, bytes] : {std::pair{1U, 100'000U}, {2U, 150U}, {3U, 1U}}) {
    const VerifyOptions options{{.threads = threads}};
    const std::size_t piece = bytes;
    streamed = outcome_or_error([&] { return verify_streamed(model, path, options, {}, piece); });
    if (streamed != "not streamed") CHECK(streamed == whole);
  }
  return streamed;
}

/// The stored certificate that uses every rule, to be rewritten.
struct EveryRule {
  Model model = read_model(project_file("tests/data/certificates/every_rule.lp")).model;
  std::string text = file_text(project_file("tests/data/certificates/every_rule.json"));
  ScratchFolder folder;

  [[nodiscard]] std::string streamed(const std::string& changed) const {
    CAPTURE(changed);
    return streamed_file(model, folder.write("c.json", changed));
  }
  [[nodiscard]] std::string with(const std::string& old, const std::string& now) const {
    REQUIRE(contains(text, old));
    return streamed(boost::replace_all_copy(text, old, now));
  }
};

}  // namespace

TEST_CASE("stored certificates are streamed") {
  for (const std::string name : {"every_rule", "reductions", "logic", "logic_count"}) {
    const std::string stem = project_file("tests/data/certificates/" + name);
    CHECK(streamed_file(read_model(stem + ".lp").model, stem + ".json").starts_with("accepted"));
  }
}

TEST_CASE("any white space is streamed, and odd files are left to be read whole") {
  const EveryRule sample;
  const auto fields = nlohmann::ordered_json::parse(sample.text);
  for (const std::string& text : {fields.dump(), fields.dump(3, '\t'), "\ufeff" + sample.text}) {
    CHECK(sample.streamed(text).starts_with("accepted"));
  }
  for (const char* end : {"\r\n", "\r", "\n\n \t"})
    CHECK(sample.with("\n", end).starts_with("accepted"));
  CHECK(sample.streamed(nlohmann::json::parse(sample.text).dump()) == "not streamed");
  CHECK(sample.with("\"-1\"", "\"\u22121\"") == "not streamed");
  CHECK(sample.with("\"proof\"", R"("pr\u006fof")") == "not streamed");
  CHECK(sample.streamed(sample.text + '\x1a') == "not streamed");
  CHECK(sample.streamed("VER 1.0\n") == "not streamed");
}

TEST_CASE("nothing may follow the proof unseen") {
  const EveryRule sample;
  const std::string end = "]\n}";
  CHECK(sample.with(end, R"(],"count":"5"})") == "not streamed");
  CHECK(contains(sample.with(end, R"(],"objective":"7"})"), "'objective' is repeated"));
  CHECK(contains(sample.with(end, R"(],"proof":[]})"), "'proof' is repeated"));
  CHECK(contains(sample.with(end, R"(],"more":[{"rule":"tables"},{"rule":"tables"}]})"),
                 "'more' does not belong"));
  for (const char* ending : {"]}]}", "]}{}", "]} x", ",]}", "]", "]]}"}) {
    CHECK(contains(sample.with(end, ending), "not valid JSON"));
  }
  const std::string step = R"({"rule":"tables"},)";
  CHECK(contains(sample.with(step, R"({"rule":"tables"}],"proof":[)"), "'proof' is repeated"));
  CHECK(contains(sample.with(step, R"({"rule":"tables"}]},)"), "not valid JSON"));
  CHECK(contains(sample.with(step, R"({"rule":"a},{b},{c"},)"), "'a},{b},{c' is unknown"));
}

TEST_CASE("a malformed file is an error even after a rejection") {
  EveryRule sample;
  boost::replace_first(sample.text, R"("row":0)", R"("row":1)");
  CHECK(sample.streamed(sample.text).starts_with("rejected step: step 1:"));
  CHECK(contains(sample.with("lattice", "lettuce"), "c.json:23:13: the rule 'lettuce' is unknown"));
  boost::replace_first(sample.text, "9c06", "0000");
  CHECK(sample.streamed(sample.text).starts_with("rejected model"));
  CHECK(contains(sample.with("lattice", "lettuce"), "c.json:23:13: the rule 'lettuce' is unknown"));
}

TEST_CASE("steps that the claim has no use for are rejected unread") {
  CHECK(contains(EveryRule().with("optimal", "feasible"), "does not go with proof steps"));
}

TEST_CASE("a file cut at any byte is a located error") {
  const EveryRule sample;
  for (std::size_t size = sample.text.find("{\"rule") + 1; size + 1 < sample.text.size(); ++size) {
    CHECK(contains(sample.streamed(sample.text.substr(0, size)), "not valid JSON"));
  }
}

TEST_CASE("damaged text gets the outcome of the whole file") {
  const EveryRule sample;
  const std::vector<std::string> layouts = {sample.text,
                                            boost::replace_all_copy(sample.text, "\n", ""),
                                            boost::replace_all_copy(sample.text, "\n    ", "\r"),
                                            boost::replace_all_copy(sample.text, "\n", "\r\n")};
  const std::vector<std::string> scraps = {"{",
                                           "}",
                                           "[",
                                           "]",
                                           ",",
                                           "\"",
                                           "\\",
                                           "},{",
                                           "1",
                                           "-",
                                           "\r",
                                           "\u00a0",
                                           "\xe9",
                                           {'\0'},
                                           "",
                                           "]}",
                                           R"({"rule":"tables"},)"};
  int streamed = 0;
  for (unsigned seed = 0; seed < 1000; ++seed) {
    Dice dice(seed);
    std::string text = layouts[dice.below(layouts.size())];
    do {
      text.replace(dice.below(text.size()), dice.below(2), scraps[dice.below(scraps.size())]);
    } while (dice.one_in(3));
    streamed += sample.streamed(text) == "not streamed" ? 0 : 1;
  }
  CHECK(streamed > 500);
}

TEST_CASE("compressed certificates are streamed, and damage to them is an error") {
  const Model model = doubled_sum_model(7);
  const Certificate certificate = ParityProver(1).certificate();
  const ScratchFolder folder;
  for (const auto& [name, mark] :
       {std::pair{"c.json.gz", "\x1f\x8b"}, {"c.json.xz", "\xfd\x37zXZ"}, {"C.BZ2", "BZh"}}) {
    const std::string path = folder.path(name);
    write_certificate(path, certificate);
    const std::string packed = file_text(path);
    CHECK(packed.starts_with(mark));
    CHECK(streamed_file(model, path).starts_with("accepted"));
    for (std::size_t size = packed.size(); size-- > 0;
         size -= size < packed.size() - 20 ? size / 4 : 0) {
      std::string flipped = packed;
      flipped[size] = static_cast<char>(flipped[size] ^ 0x80);
      streamed_file(model, folder.write("flipped", flipped));
      CHECK_FALSE(streamed_file(model, folder.write("cut", packed.substr(0, size)))
                      .starts_with("accepted"));
    }
    streamed_file(model, folder.write("padded", packed + std::string(512, '\0')));
    CHECK_FALSE(
        streamed_file(model, folder.write("twice", packed + packed)).starts_with("accepted"));
  }
}

TEST_CASE("a streamed receipt is that of the whole certificate") {
  const Model model = doubled_sum_model(7);
  const Certificate certificate = ParityProver(4).certificate();
  std::ostringstream text;
  write_certificate(text, certificate);
  const ScratchFolder folder;
  const std::string path = folder.write("c.json", nlohmann::ordered_json::parse(text.str()).dump());
  const VerifyOptions options{{.threads = 3}, {2, 2}};
  std::optional<Receipt> receipt;
  const Witness witness = [&](const Certificate& head, const WatchedCheck& check) {
    receipt = receipt_for(model, head, options.share, check, Budget());
  };
  const Verification verdict = verify_streamed(model, path, options, witness, 100).value();
  REQUIRE(receipt);
  CHECK((receipt == receipt_for(model, certificate, options.share, verdict, Budget())));
  verify_streamed(doubled_sum_model(8), path, options, witness, 100);
  CHECK_FALSE(receipt);
}

#ifndef __SANITIZE_ADDRESS__
TEST_CASE("a proof larger than the memory limit is written, verified and found cut short") {
  Model model;
  model.add_integer("x", Rational(1), Rational(0));
  // A full tree of depth 15, in 24 MB.
  const Step leaf = CloseStep{Combination(1, {0, Integer(1) << 2200})};
  const std::function<void(int, const StepSink&)> tree = [&](int depth, const StepSink& sink) {
    sink(depth == 0 ? leaf : Step(SplitStep{}));
    for (int side = 0; depth > 0 && side < 2; ++side) tree(depth - 1, sink);
  };
  const ScratchFolder folder;
  const std::string path = folder.path("c.json");
  write_certificate(path, {.model_digest = model_digest(model), .claim = Claim::infeasible},
                    [&](const StepSink& sink) { tree(15, sink); });
  const Limits limits{.memory_bytes = memory_use().resident + (12U << 20), .threads = 2};
  const Verification verdict = verify_streamed(model, path, {limits}).value();
  CHECK(verdict.accepted());
  CHECK(verdict.steps == 65'535);
  std::filesystem::resize_file(path, std::filesystem::file_size(path) - 20);
  CHECK(contains(outcome_or_error([&] { return verify_streamed(model, path, {limits}); }),
                 "c.json:65542:"));
}
#endif

}  // namespace exact01::test
