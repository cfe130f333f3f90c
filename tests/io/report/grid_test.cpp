#include <doctest/doctest.h>

#include "io/report/grid.h"

namespace clrp::test {
namespace {

TEST_SUITE("io") {
  TEST_CASE("a figure has three significant digits") {
    for (const auto& [value, text] : {std::pair(0.0000123456, "0.0000123"),
                                      {0.5, "0.500"},
                                      {9.996, "10.0"},
                                      {123.4, "123"},
                                      {98765.0, "98800"}})
      CHECK(io::significant(value) == text);
  }

  TEST_CASE("a table lines up by characters, and leaves out empty columns") {
    CHECK(io::format_grid({"c", {{"a", "none", "bbb"}, {"x\ny", "", "±1"}}, {"note"}},
                          io::TableFormat::kText) == "\nc\n  a    bbb\n  x y   ±1\n  note\n");
  }
}

}  // namespace
}  // namespace clrp::test
