#include <doctest/doctest.h>

#include "exact01/certificate/json_reader.hpp"
#include "exact01/runtime/machine.hpp"

namespace exact01::test {

TEST_CASE("runs of blanks are skipped between values, and kept inside texts") {
  const Source source{"f", R"([    "a\"    b\\"    ,    "    "    ])"};
  JsonReader reader(source, Budget());
  const auto [first, second] = reader.read().pair();
  CHECK(first.text() == R"(a"    b\)");
  CHECK(second.text() == "    ");
}

TEST_CASE("one endless text or number heeds the memory limit") {
  constexpr std::size_t length = std::size_t{16} << 20;
  for (const char* start : {"[\"", "["}) {
    const Source source{"f", start + std::string(length, '1')};
    JsonReader reader(source, Budget({.memory_bytes = memory_use().resident + length}));
    CHECK_THROWS_AS(reader.read(), Stopped);
  }
}

}  // namespace exact01::test
