#include "exact01/export/output_file.hpp"

#include <doctest/doctest.h>

#include <ostream>

#include "exact01/runtime/errors.hpp"
#include "support/places.hpp"

namespace exact01::test {

TEST_CASE("a draft is as private as its target while it is written") {
  using std::filesystem::perms;
  const ScratchFolder folder;
  const std::string file = folder.write("secret", "old");
  const perms owner = perms::owner_read | perms::owner_write;
  std::filesystem::permissions(file, owner);
  int private_files = 0;
  write_file(file, [&](std::ostream& out) {
    out << "new";
    for (const auto& entry : std::filesystem::directory_iterator(folder.path())) {
      if (entry.status().permissions() == owner) ++private_files;
    }
  });
  CHECK(private_files == 2);
  CHECK(file_text(file) == "new");
}

TEST_CASE("a link is written through even if its target is still to be made") {
  const ScratchFolder folder;
  std::filesystem::create_symlink("target", folder.path("link"));
  write_file(folder.path("link"), "text");
  CHECK(file_text(folder.path("target")) == "text");
  std::filesystem::create_symlink("loop", folder.path("loop"));
  CHECK_THROWS_AS(write_file(folder.path("loop"), "text"), OutputError);
}

}  // namespace exact01::test
