#pragma once

#include "io/bench/record.h"

namespace clrp::cli {

[[nodiscard]] io::BenchMachine this_machine();

/// The version and hash of another build. Throws InputError if it is none.
[[nodiscard]] std::string describe_build(const std::string& program);

/// Twelve hexadecimal digits.
[[nodiscard]] std::string hash_of_file(const std::string& path);

}  // namespace clrp::cli
