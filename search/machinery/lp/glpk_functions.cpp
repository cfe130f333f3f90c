#include "search/machinery/lp/glpk_functions.h"

#include <dlfcn.h>

#include <new>
#include <string>

#include "clrp/error.h"

namespace clrp::lp {

#ifdef CLRP_GLPK_FILE
namespace {

void* loaded_or_throw(void* address) {
  if (address != nullptr) return address;
  const std::string cause = ::dlerror();  // NOLINT(concurrency-mt-unsafe): glibc keeps it for each thread
  if (cause.find("failed to map") != std::string::npos || cause.find("memory") != std::string::npos)
    throw std::bad_alloc();
  throw InputError("the bounds need GLPK (Debian: libglpk40), but " + cause);
}

void* glpk_symbol(const char* name) {
  // First the one that the build found, and then one on the search path.
  static void* const library = [] {
    void* built_with = ::dlopen(CLRP_GLPK_FOLDER "/" CLRP_GLPK_FILE, RTLD_LAZY);
    return loaded_or_throw(built_with != nullptr ? built_with : ::dlopen(CLRP_GLPK_FILE, RTLD_LAZY));
  }();
  return loaded_or_throw(::dlsym(library, name));
}

}  // namespace
#define CLRP_FIND(name) reinterpret_cast<decltype(&glp_##name)>(glpk_symbol("glp_" #name)),
#else
#define CLRP_FIND(name) &glp_##name,
#endif

const GlpkFunctions& glpk() {
  static const GlpkFunctions functions{CLRP_GLPK_FUNCTIONS(CLRP_FIND)};
  return functions;
}

}  // namespace clrp::lp
