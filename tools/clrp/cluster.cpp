#include "tools/clrp/cluster.h"

#include <dlfcn.h>

#include <cstdlib>
#include <filesystem>
#include <memory>
#include <string_view>

#include "search/spread/server.h"
#include "tools/clrp/console.h"
#include "tools/clrp/listing.h"

namespace clrp::cli {
namespace {

spread::Network* joined_network = nullptr;

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): no thread has started
  return value == nullptr ? "" : value;
}

bool is_one_of_several() {
  if (environment("CLRP_MPI") == "0") return false;
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
    if (!environment(name).empty()) return environment(name) != "1";
  }
  return !environment("PMIX_RANK").empty() && environment("SLURM_STEP_NUM_TASKS") != "1";
}

/// The module is beside a program that is built, and in the library folder of one that is installed.
std::unique_ptr<spread::Network> join_mpi() {
  std::error_code ignored;
  const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
  std::string cause = "this clrp was built without it";
  for (const std::filesystem::path& module :
       {folder / "clrp_mpi.so", folder / CLRP_MODULE_FOLDER / "clrp_mpi.so"}) {
    if (!std::filesystem::exists(module, ignored)) continue;
    // MPI's own plug-ins need its symbols.
    void* handle = ::dlopen(module.c_str(), RTLD_NOW | RTLD_GLOBAL);
    if (void* join = handle == nullptr ? nullptr : ::dlsym(handle, "clrp_join_mpi"))
      return std::unique_ptr<spread::Network>(reinterpret_cast<spread::Network* (*)()>(join)());
    cause = ::dlerror();  // NOLINT(concurrency-mt-unsafe): no thread has started
  }
  throw InputError("several ranks need MPI, but " + cause +
                   ". Install it (Debian: libopenmpi-dev) and build again; or set CLRP_MPI=0, so that each "
                   "process runs alone");
}

}  // namespace

ExitStatus run_on_cluster(const std::function<ExitStatus()>& command) {
  if (!is_one_of_several()) return command();
  std::unique_ptr<spread::Network> network = join_mpi();
  if (network->size() == 1) return command();
  // If the messages fail, leaving MPI would wait for ever. Without that, the launcher ends the other ranks.
  joined_network = network.release();
  ExitStatus status = kAnswered;
  if (joined_network->rank() == 0) {
    status = command();
    spread::dismiss(*joined_network);
  } else {
    spread::serve(*joined_network, catch_interrupts(), &make_renderer);
  }
  network.reset(std::exchange(joined_network, nullptr));
  return status;
}

spread::Network* cluster_network() { return joined_network; }

}  // namespace clrp::cli
