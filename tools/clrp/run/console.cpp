#include "tools/clrp/run/console.h"

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <mutex>
#include <system_error>
#include <utility>

namespace clrp::cli {
namespace {

std::atomic<bool> interrupted = false;
static_assert(decltype(interrupted)::is_always_lock_free);

std::mutex terminal_mutex;
bool has_status_line = false;

void erase_status_line() {
  if (std::exchange(has_status_line, false)) std::fputs("\r\x1b[K", stderr);
}

}  // namespace

void print(std::string_view text) {
  static const bool is_terminal = ::isatty(STDOUT_FILENO) != 0;
  std::unique_lock lock(terminal_mutex);
  erase_status_line();
  if (!is_terminal) lock.unlock();  // a pipe may block for long
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
}

void complain(std::string_view message) noexcept {
  const std::scoped_lock lock(terminal_mutex);
  erase_status_line();
  std::fprintf(stderr, "clrp: %.*s\n", static_cast<int>(message.size()), message.data());
}

void show_status_line(std::string_view line) noexcept {
  const std::scoped_lock lock(terminal_mutex);
  if (line.empty()) return erase_status_line();
  // A line that wraps could not be erased.
  winsize window{};
  if (::ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 1)
    line = line.substr(0, window.ws_col - 1);
  std::fprintf(stderr, "\r%.*s\x1b[K", static_cast<int>(line.size()), line.data());
  has_status_line = true;
}

bool is_output_closed() {
  pollfd output{STDOUT_FILENO, 0, 0};
  return ::poll(&output, 1, 0) > 0 && (output.revents & POLLERR) != 0;
}

const std::atomic<bool>& catch_interrupts() {
  static std::once_flag installed;
  std::call_once(installed, [] {
    struct sigaction action{};
    action.sa_handler = [](int /*signal*/) { interrupted = true; };
    action.sa_flags = SA_RESTART;
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGXCPU, SIGUSR1}) {
      struct sigaction before{};
      sigaction(signal, nullptr, &before);
      if (signal != SIGHUP || before.sa_handler != SIG_IGN) sigaction(signal, &action, nullptr);  // nohup
    }
  });
  return interrupted;
}

void interrupt_run() { interrupted = true; }

}  // namespace clrp::cli
