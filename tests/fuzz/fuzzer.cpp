#include <cstddef>
#include <cstdint>

#include "tests/fuzz/read_anything.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  clrp::test::read_anything({reinterpret_cast<const char*>(data), size});
  return 0;
}
