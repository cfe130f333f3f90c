#include "search/machinery/run/memory.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>

namespace clrp {

// It allocates nothing, since it is called when memory is short.
std::size_t resident_bytes_of(int process) {
  std::array<char, 128> text{};
  std::snprintf(text.data(), text.size(), "/proc/%d/statm", process);
  const int descriptor = ::open(text.data(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return 0;
  text.fill(0);
  const bool is_read = ::read(descriptor, text.data(), text.size() - 1) > 0;
  ::close(descriptor);
  char* second_number = nullptr;
  if (!is_read || std::strtoull(text.data(), &second_number, 10) == 0) return 0;
  return std::strtoull(second_number, nullptr, 10) * static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
}

std::size_t resident_bytes() {
  if (const std::size_t bytes = resident_bytes_of(::getpid())) return bytes;
  rusage usage{};
  ::getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return usage.ru_maxrss;
#else
  return usage.ru_maxrss * std::size_t{1024};
#endif
}

}  // namespace clrp
