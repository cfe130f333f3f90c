#include "tools/clrp/run/faults.h"

#include <gmp.h>

#include <csignal>
#include <cstdlib>
#include <exception>
#include <new>
#include <string_view>
#include <system_error>

#include "clrp/error.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {
namespace {

/// GMP cannot be unwound.
void* allocated_or_exit(void* block) {
  if (block != nullptr) return block;
  complain("out of memory");
  std::_Exit(kStopped);
}

ExitStatus rethrow_uncaught() {
  if (const std::exception_ptr uncaught = std::current_exception()) std::rethrow_exception(uncaught);
  std::abort();
}

}  // namespace

void catch_faults() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  mp_set_memory_functions([](std::size_t size) { return allocated_or_exit(std::malloc(size)); },
                          [](void* block, std::size_t /*old_size*/, std::size_t size) {
                            return allocated_or_exit(std::realloc(block, size));
                          },
                          nullptr);
  std::set_terminate([] { std::_Exit(run_guarded(&rethrow_uncaught)); });
}

ExitStatus run_guarded(const std::function<ExitStatus()>& work) noexcept {
  try {
    return work();
  } catch (const InputError& error) {
    complain(error.what());
    return kBadInput;
  } catch (const std::system_error& error) {
    const bool is_thread = error.code() == std::errc::resource_unavailable_try_again;
    complain(is_thread ? "cannot start a thread: out of memory or of processes" : error.what());
    return kStopped;
  } catch (const std::bad_alloc&) {
    complain("out of memory");
    return kStopped;
  } catch (const std::exception& error) {
    // oneTBB has no type for this.
    if (std::string_view(error.what()).starts_with("pthread_create")) {
      complain("cannot start a thread: out of memory or of processes");
      return kStopped;
    }
    complain("internal error; please report it, with the command and its files:");
    complain(error.what());
    return kInternalError;
  }
}

}  // namespace clrp::cli
