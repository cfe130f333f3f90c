#include "tools/clrp/run/cluster.h"

#include <dlfcn.h>

#include <cstdlib>
#include <filesystem>
#include <memory>
#include <string_view>

#include "search/machinery/jobs/server.h"
#include "search/questions/job_kinds.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/large_blocks.h"
#include "tools/clrp/run/listing.h"
#include "tools/clrp/run/paths.h"

namespace clrp::cli {
namespace {

jobs::Transport* joined_transport = nullptr;
jobs::WorkerFactory worker_factory;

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
std::unique_ptr<jobs::Transport> join_mpi() {
  std::error_code ignored;
  const std::filesystem::path folder = std::filesystem::path(own_program()).parent_path();
  std::string cause = "this clrp was built without it";
  for (const std::filesystem::path& module :
       {folder / "clrp_mpi.so", folder / CLRP_MODULE_FOLDER / "clrp_mpi.so"}) {
    if (!std::filesystem::exists(module, ignored)) continue;
    // MPI's own plug-ins need its symbols.
    void* handle = ::dlopen(module.c_str(), RTLD_NOW | RTLD_GLOBAL);
    if (void* join = handle == nullptr ? nullptr : ::dlsym(handle, "clrp_join_mpi"))
      return std::unique_ptr<jobs::Transport>(reinterpret_cast<jobs::Transport* (*)()>(join)());
    cause = ::dlerror();  // NOLINT(concurrency-mt-unsafe): no thread has started
  }
  throw InputError("several ranks need MPI, but " + cause +
                   ". Install it (Debian: libopenmpi-dev) and build again; or set CLRP_MPI=0, so that each "
                   "process runs alone");
}

}  // namespace

ExitStatus run_on_cluster(const std::function<ExitStatus()>& command, const BatchPlanner& planner) {
  worker_factory = [planner,
                    others = workers_for_all_jobs(&make_renderer)](const jobs::WorkerContext& context) {
    limit_large_blocks(context.control.memory_limit);
    return context.job.kind == kBatchJob ? make_batch_worker(context, planner) : others(context);
  };
  if (!is_one_of_several()) return command();
  std::unique_ptr<jobs::Transport> transport = join_mpi();
  if (transport->size() == 1) return command();
  // If the messages fail, leaving MPI would wait for ever. Without that, the launcher ends the other
  // processes.
  joined_transport = transport.release();
  ExitStatus status = kAnswered;
  if (joined_transport->process_id() == 0) {
    status = command();
    jobs::dismiss(*joined_transport);
  } else {
    jobs::serve(*joined_transport, catch_interrupts(), worker_factory);
  }
  transport.reset(std::exchange(joined_transport, nullptr));
  return status;
}

jobs::Transport* cluster_transport() { return joined_transport; }

const jobs::WorkerFactory& cluster_workers() { return worker_factory; }

}  // namespace clrp::cli
