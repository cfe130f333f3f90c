#include "search/machinery/run/child_process.h"

#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <memory>
#include <system_error>

#include "search/machinery/run/memory.h"

#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace clrp {
namespace {

/// What a shell reports for a missing program.
constexpr int kNotFound = 127;

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

[[noreturn]] void fail(const char* what) { throw std::system_error(errno, std::generic_category(), what); }

/// Files, unlike pipes, cannot fill up or break while the other side is busy.
File scratch_file(std::string_view content = "") {
  File file(std::tmpfile(), &std::fclose);
  if (!file || std::fwrite(content.data(), 1, content.size(), file.get()) != content.size() ||
      std::fseek(file.get(), 0, SEEK_SET) != 0) {
    fail("cannot write a temporary file");
  }
  return file;
}

std::string content_of(const File& file) {
  std::string content;
  std::array<char, 1 << 14> block{};
  while (const ssize_t size =
             ::pread(fileno(file.get()), block.data(), block.size(), static_cast<off_t>(content.size()))) {
    if (size < 0) fail("cannot read a temporary file");
    content.append(block.data(), size);
  }
  return content;
}

void detach() {
  // In a group of its own, it does not get the terminal's Ctrl-C, to which Singular would answer with a
  // prompt.
  ::setpgid(0, 0);
#ifdef __linux__
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
}

/// Only calls that are safe between fork and exec.
[[noreturn]] void become(char* const* arguments, const std::array<int, 3>& streams) {
  detach();
  for (int stream = 0; stream < 3; ++stream) ::dup2(streams[stream], stream);
  ::execvp(arguments[0], arguments);
  ::_exit(kNotFound);
}

/// Returns its status.
int wait_for(pid_t child, const RunControl& control) {
  int status = 0;
  for (pid_t ended = 0; ended != child; ended = ::waitpid(child, &status, WNOHANG)) {
    if (ended < 0 && errno != EINTR) fail("cannot wait for a process");
    const bool is_too_large = control.memory_limit > 0 && resident_bytes_of(child) > control.memory_limit;
    if (const Stop reason = is_too_large ? Stop::kOutOfMemory : control.stop(); reason != Stop::kNone) {
      ::kill(-child, SIGKILL);
      ::kill(child, SIGKILL);  // in case it has no group yet
      while (::waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
      throw Stopped{reason};
    }
    ::poll(nullptr, 0, 1);
  }
  return status;
}

}  // namespace

std::optional<ChildOutput> run_child(std::vector<std::string> command, std::string_view input,
                                     const RunControl& control) {
  std::vector<char*> arguments(command.size() + 1);
  for (std::size_t i = 0; i < command.size(); ++i) arguments[i] = command[i].data();
  const std::array files{scratch_file(input), scratch_file(), scratch_file()};
  const std::array streams{fileno(files[0].get()), fileno(files[1].get()), fileno(files[2].get())};
  const pid_t child = ::fork();
  if (child < 0) fail("cannot start a process");
  if (child == 0) become(arguments.data(), streams);

  const int status = wait_for(child, control);
  if (WIFEXITED(status) && WEXITSTATUS(status) == kNotFound) return std::nullopt;
  return ChildOutput{WIFEXITED(status) && WEXITSTATUS(status) == 0, content_of(files[1]),
                     content_of(files[2])};
}

std::string run_forked(const std::function<std::string()>& work, const RunControl& control) {
  const File output = scratch_file();
  const pid_t child = ::fork();
  if (child < 0) fail("cannot start a process");
  if (child == 0) {
    detach();
    try {
      const std::string result = work();
      const bool is_written = std::fwrite(result.data(), 1, result.size(), output.get()) == result.size();
      ::_exit(is_written && std::fflush(output.get()) == 0 ? 0 : 1);
    } catch (...) {
      ::_exit(1);
    }
  }
  if (wait_for(child, control) != 0) throw Stopped{Stop::kHelperFailed};
  return content_of(output);
}

}  // namespace clrp
