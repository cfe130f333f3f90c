#include "search/machinery/run/child_process.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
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

#ifdef __APPLE__
extern char** environ;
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

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
  return pointers;
}

void kill_group(pid_t child) {
  ::kill(-child, SIGKILL);
  ::kill(child, SIGKILL);  // in case it has no group yet
}

/// Returns its status.
int wait_for(pid_t child, const RunControl& control) {
  int status = 0;
  for (pid_t ended = 0; ended != child; ended = ::waitpid(child, &status, WNOHANG)) {
    if (ended < 0 && errno != EINTR) fail("cannot wait for a process");
    const bool is_too_large = control.memory_limit > 0 && resident_bytes_of(child) > control.memory_limit;
    if (const Stop reason = is_too_large ? Stop::kOutOfMemory : control.stop(); reason != Stop::kNone) {
      kill_group(child);
      while (::waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
      throw Stopped{reason};
    }
    ::poll(nullptr, 0, 1);
  }
  return status;
}

void add_own_variables(std::vector<std::string>& variables) {
  const auto name_of = [](std::string_view variable) { return variable.substr(0, variable.find('=')); };
  for (char* const* own = environ; *own != nullptr; ++own) {
    if (std::ranges::count(variables, name_of(*own), name_of) == 0) variables.emplace_back(*own);
  }
}

/// Until the writer ends, or the run is stopped. Waiting on the pipe notices the end at once.
Stop read_to_end(int pipe, bool keeps_only_last_line, const RunControl& control, std::string& output) {
  constexpr int kMillisecondsBetweenLooks = 20;
  std::vector<char> block(std::size_t{1} << 16);
  while (control.stop() == Stop::kNone) {
    pollfd waiting{pipe, POLLIN, 0};
    if (::poll(&waiting, 1, kMillisecondsBetweenLooks) <= 0) continue;
    const ssize_t size = ::read(pipe, block.data(), block.size());
    if (size == 0) return Stop::kNone;
    if (size < 0) continue;
    const std::string_view part(block.data(), size);
    const std::size_t end =
        keeps_only_last_line ? part.substr(0, part.size() - 1).rfind('\n') : std::string_view::npos;
    if (end != std::string_view::npos || (keeps_only_last_line && output.ends_with('\n'))) output.clear();
    output += part.substr(end == std::string_view::npos ? 0 : end + 1);
  }
  return control.stop();
}

double seconds_of(const timeval& time) {
  return static_cast<double>(time.tv_sec) + (1e-6 * static_cast<double>(time.tv_usec));
}

}  // namespace

MeasuredChild run_measured(MeasuredCommand command, const RunControl& control) {
  add_own_variables(command.variables);
  const std::vector<char*> arguments = pointers_to(command.words);
  std::vector<char*> variables = pointers_to(command.variables);
  const File input = scratch_file();
  const File errors = scratch_file();
  std::array<int, 2> ends{};
  if (::pipe(ends.data()) != 0) fail("cannot make a pipe");
  for (const int end : ends) ::fcntl(end, F_SETFD, FD_CLOEXEC);
  const File reader(::fdopen(ends[0], "r"), &std::fclose);
  const std::array streams{fileno(input.get()), ends[1], fileno(errors.get())};

  const Clock::time_point start = Clock::now();
  // With vfork or posix_spawn, the child's peak memory would start at all of this process's.
  const pid_t child = ::fork();
  if (child == 0) {
    environ = variables.data();
    if (!command.folder.empty() && ::chdir(command.folder.c_str()) != 0) ::_exit(kNotFound);
    become(arguments.data(), streams);
  }
  ::close(ends[1]);
  if (child < 0) fail("cannot start a process");

  MeasuredChild result;
  const Stop thrown = run_until_stopped(
      [&] { result.stop = read_to_end(ends[0], command.keeps_only_last_line, control, result.output); });
  if (thrown != Stop::kNone) result.stop = thrown;
  if (result.stop != Stop::kNone) kill_group(child);
  int status = 0;
  rusage usage{};
  while (::wait4(child, &status, 0, &usage) < 0) {
    if (errno != EINTR) fail("cannot wait for a process");
  }
  result.wall_seconds = seconds_since(start);
  result.cpu_seconds = seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime);
#ifdef __APPLE__
  result.peak_bytes = usage.ru_maxrss;
#else
  result.peak_bytes = std::size_t{1024} * usage.ru_maxrss;
#endif
  result.exit_status = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
  result.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  result.errors = content_of(errors);
  return result;
}

std::optional<ChildOutput> run_child(std::vector<std::string> command, std::string_view input,
                                     const RunControl& control) {
  const std::vector<char*> arguments = pointers_to(command);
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
