#pragma once

#include <atomic>
#include <stdexcept>
#include <string_view>

namespace clrp::cli {

/// An answer could not be written, so the exit status must not say that it was.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// To standard output, at once.
void print(std::string_view text);

/// "clrp: message" to standard error.
void complain(std::string_view message) noexcept;

/// From the first call on, SIGINT and SIGTERM set this flag.
const std::atomic<bool>& catch_interrupts();

}  // namespace clrp::cli
