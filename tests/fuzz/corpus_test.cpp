#include <doctest/doctest.h>

#include <filesystem>

#include "io/text/input_file.h"
#include "tests/fuzz/read_anything.h"

namespace clrp::test {
namespace {

TEST_SUITE("io") {
  TEST_CASE("the fuzzer's corpus is read or refused, and the files named valid are read") {
    int files = 0;
    for (const auto& entry : std::filesystem::directory_iterator(CLRP_FUZZ_CORPUS)) {
      const std::string name = entry.path().filename();
      CAPTURE(name);
      const int accepted = read_anything(io::InputFile(entry.path()).read_all());
      if (name.starts_with("valid")) CHECK(accepted > 0);
      ++files;
    }
    CHECK(files >= 6);
  }
}

}  // namespace
}  // namespace clrp::test
