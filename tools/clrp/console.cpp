#include "tools/clrp/console.h"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <mutex>
#include <system_error>

namespace clrp::cli {
namespace {

std::atomic<bool> interrupted = false;
static_assert(decltype(interrupted)::is_always_lock_free);

}  // namespace

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
}

void complain(std::string_view message) noexcept {
  std::fprintf(stderr, "clrp: %.*s\n", static_cast<int>(message.size()), message.data());
}

const std::atomic<bool>& catch_interrupts() {
  static std::once_flag installed;
  std::call_once(installed, [] {
    struct sigaction action{};
    action.sa_handler = [](int /*signal*/) { interrupted = true; };
    action.sa_flags = SA_RESTART;
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
  });
  return interrupted;
}

}  // namespace clrp::cli
