#pragma once

#include <atomic>
#include <string_view>

namespace clrp::cli {

/// To standard output, at once. Throws std::system_error, so that a lost answer is no success.
void print(std::string_view text);

/// "clrp: message" to standard error.
void complain(std::string_view message) noexcept;

/// From the first call on, SIGINT and SIGTERM set this flag.
const std::atomic<bool>& catch_interrupts();

}  // namespace clrp::cli
