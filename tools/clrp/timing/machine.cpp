#include "tools/clrp/timing/machine.h"

#include <fmt/format.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <array>
#include <fstream>

#include "core/base/hash.h"
#include "io/text/text.h"
#include "search/machinery/run/child_process.h"
#include "simd/target.h"
#include "tools/clrp/run/paths.h"

namespace clrp::cli {
namespace {

#ifdef __clang__
constexpr const char* kCompiler = "Clang " __clang_version__;
#else
constexpr const char* kCompiler = "GCC " __VERSION__;
#endif

std::optional<std::string> processor_model() {
  std::ifstream file("/proc/cpuinfo");
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with("model name") && io::has(line, ":"))
      return std::string(io::trimmed(std::string_view(line).substr(line.find(':') + 1)));
  }
  return std::nullopt;
}

}  // namespace

io::BenchMachine this_machine() {
  utsname system{};
  ::uname(&system);
  return {.processor = processor_model().value_or(static_cast<const char*>(system.machine)),
          .cores = RunControl().thread_count(),
          .memory_bytes = static_cast<std::uint64_t>(::sysconf(_SC_PHYS_PAGES)) * ::sysconf(_SC_PAGESIZE),
          .system = fmt::format("{} {}", static_cast<const char*>(system.sysname),
                                static_cast<const char*>(system.release)),
          .target = std::string(simd::target_name(simd::active_target())),
          .compiler = std::string(io::trimmed(kCompiler)),
          .version = CLRP_VERSION,
          .build = hash_of_file(own_program())};
}

std::string describe_build(const std::string& program) {
  const std::optional<ChildOutput> reply = run_child({program, "--version"}, "", RunControl().within(10));
  if (!reply || !reply->succeeded || !reply->output.starts_with("clrp "))
    throw InputError(fmt::format("--against: {} is no build of clrp that can be run", io::quoted(program)));
  return fmt::format("{} (build {})", reply->output.substr(0, reply->output.find_first_of(" \n", 5)),
                     hash_of_file(program));
}

std::string hash_of_file(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  RunningHash hash;
  std::array<char, 1 << 14> block{};
  while (file.read(block.data(), block.size()).gcount() > 0)
    hash.add({block.data(), static_cast<std::size_t>(file.gcount())});
  return fmt::format("{:012x}", hash.value() >> 16);
}

}  // namespace clrp::cli
