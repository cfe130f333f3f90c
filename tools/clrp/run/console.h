#pragma once

#include <atomic>
#include <string_view>

namespace clrp::cli {

/// To standard output, at once. Throws std::system_error, so that a lost answer is no success.
void print(std::string_view text);

/// "clrp: message" to standard error.
void complain(std::string_view message) noexcept;

/// For a terminal on standard error: one line, which the next replaces. An empty one only erases.
void show_status_line(std::string_view line) noexcept;

/// Whether standard output is a pipe that has lost its reader.
[[nodiscard]] bool is_output_closed();

/// From the first call on, the signals that ask a program to end set this flag.
const std::atomic<bool>& catch_interrupts();
/// Sets that flag.
void interrupt_run();

}  // namespace clrp::cli
