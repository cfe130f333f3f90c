#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <string_view>

namespace clrp::trusted {

/// gmpxx takes long but not long long, and std::int64_t may be either.
[[nodiscard]] inline mpz_class exact(std::int64_t value) {
  static_assert(sizeof(long) == sizeof value);
  return {static_cast<long>(value)};
}

/// "3" or "3/2": not negative, and of moderate length.
[[nodiscard]] std::optional<mpq_class> parse_fraction(std::string_view text);

}  // namespace clrp::trusted
