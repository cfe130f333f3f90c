// For tests of the readers, which hold a spelling against the same problem in plain lines.
#pragma once

#include <doctest/doctest.h>

#include "io/read/problem_reader.h"
#include "io/report/problem_text.h"
#include "tests/support/questions.h"

namespace clrp::test {

using TextPairs = std::vector<std::pair<std::string, std::string>>;

/// What `clrp show` prints. A matroid goes by its rank vector, so that its forms agree.
inline std::string shown(const std::string& text, const io::ReadOptions& options = {}) {
  Statement statement = io::read_problem(text, "f", options);
  statement = tabulated(std::move(statement), "a test");
  statement.matroid = nullptr;
  return io::problem_text(statement);
}

/// Each pair is a spelling and the plain lines, both after the heading.
inline void check_readings(const std::string& heading, const TextPairs& pairs,
                           const io::ReadOptions& options = {}) {
  for (const auto& pair : pairs) {
    std::string text;
    const std::string error = error_of([&] { text = shown(heading + pair.first, options); });
    INFO(pair.first, "\n", error);
    CHECK(text == shown(heading + pair.second));
  }
}

/// Each pair is a text after the heading, and a part of its error.
inline void check_refusals(const std::string& heading, const TextPairs& pairs,
                           const io::ReadOptions& options = {}) {
  for (const auto& pair : pairs) {
    const std::string error =
        error_of([&] { std::ignore = io::read_problem(heading + pair.first, "f", options); });
    INFO(pair.first, "\n", error);
    CHECK(error != "no error");
    CHECK(has(error, pair.second));
  }
}

inline std::string warnings_of(const std::string& text, io::ReadOptions options = {}) {
  std::string warnings;
  options.warn = [&](const std::string& message) { warnings += message + "\n"; };
  std::ignore = io::read_problem(text, "f", options);
  return warnings;
}

}  // namespace clrp::test
