#include <algorithm>
#include <cstdlib>

#include "simd/target.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/commands/command_line.h"
#include "tools/clrp/run/cluster.h"
#include "tools/clrp/run/faults.h"

namespace clrp::cli {
namespace {

void choose_target() {
  const char* name = std::getenv("CLRP_TARGET");  // NOLINT(concurrency-mt-unsafe): no thread has started
  if (name == nullptr || *name == 0) return;
  const std::optional<simd::Target> target = simd::target_named(name);
  if (target && simd::use_target(*target)) return;
  std::string message = "CLRP_TARGET is '" + std::string(name) + "', but this processor runs only:";
  for (const simd::Target supported : simd::supported_targets())
    (message += ' ') += simd::target_name(supported);
  throw InputError(message);
}

}  // namespace
}  // namespace clrp::cli

int main(int argc, char** argv) {
  using namespace clrp::cli;
  catch_faults();
  return run_guarded([&] {
    choose_target();
    const std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
    return run_on_cluster([&] { return run_guarded([&] { return run_command_line(words); }); }, &plan_batch);
  });
}
