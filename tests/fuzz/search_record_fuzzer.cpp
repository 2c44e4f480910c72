#include <cstddef>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <string>

#include "exact01/runtime/digest.hpp"
#include "exact01/solve/distributed/search_record.hpp"

namespace {

/// No fuzzer guesses a checksum, so a JSON input gets the right one.
std::string with_true_checksum(const std::string& text) {
  nlohmann::json file = nlohmann::json::parse(text, nullptr, false);
  if (!file.is_object()) return text;
  const std::string checksum = exact01::Digest().add(file["search"].dump()).hex();
  file["checksum"] = checksum;
  return file.dump();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using exact01::SearchRecord;
  const std::string text(data, data + size);
  for (const std::string& input : {text, with_true_checksum(text)}) {
    for (const auto kind : {SearchRecord::Kind::checkpoint, SearchRecord::Kind::shard}) {
      try {
        exact01::parse_search_record({"fuzz", input}, kind);
      } catch (const exact01::InputError&) {
        continue;
      }
    }
  }
  return 0;
}
