#include <doctest/doctest.h>

#include <ostream>
#include <string>

#include "exact01/export/output_file.hpp"
#include "exact01/formats/text/input_stream.hpp"
#include "support/program.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

std::string random_bytes(std::size_t size) {
  Dice dice(size);
  std::string bytes(size, '\0');
  for (char& byte : bytes) byte = static_cast<char>(dice.below(16));
  return bytes;
}

std::string read_in_blocks(const std::string& path) {
  InputStream input(path);
  std::string bytes;
  std::string block(1000, '\0');
  for (std::size_t count = block.size(); count == block.size();) {
    count = input.read(block);
    bytes.append(block, 0, count);
  }
  return bytes;
}

}  // namespace

TEST_CASE("a file is compressed as its name says, and read back in blocks") {
  const ScratchFolder folder;
  for (const std::size_t size : {0U, 3U, 200'000U}) {
    const std::string bytes = random_bytes(size);
    for (const char* name : {"f", "f.gz", "f.xz", "f.bz2"}) {
      write_file(folder.path(name), bytes);
      CHECK((read_in_blocks(folder.path(name)) == bytes));
      CHECK((file_text(folder.path(name)) == bytes) == (std::string(name) == "f"));
    }
    CHECK((run_program({"gzip", "-dc", folder.path("f.gz")}).out == bytes));
  }
}

TEST_CASE("an archive that is cut short is an error") {
  const ScratchFolder folder;
  for (const char* name : {"f.gz", "f.xz", "f.bz2"}) {
    write_file(folder.path(name), random_bytes(200'000));
    const std::string packed = file_text(folder.path(name));
    for (const std::size_t size : {std::size_t{8}, packed.size() / 2, packed.size() - 1}) {
      CHECK_THROWS_AS(read_in_blocks(folder.write("cut", packed.substr(0, size))), InputError);
    }
  }
}

TEST_CASE("a compressed file is written whole or not at all") {
  const ScratchFolder folder;
  for (const std::string name : {"f.gz", "f.xz", "f.bz2"}) {
    const auto give_up = [](std::ostream& out) {
      out << random_bytes(200'000);
      throw Stopped(StopCause::interrupted, "interrupted");
    };
    CHECK_THROWS_AS(write_file(folder.write(name, "old"), give_up), Stopped);
    CHECK(file_text(folder.path(name)) == "old");
    std::filesystem::create_symlink("/dev/full", folder.path("full." + name));
    CHECK_THROWS_AS(write_file(folder.path("full." + name), random_bytes(200'000)), OutputError);
  }
}

}  // namespace exact01::test
