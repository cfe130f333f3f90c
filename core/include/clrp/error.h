#pragma once

#include <stdexcept>

#ifndef CLRP_API
#define CLRP_API __attribute__((visibility("default")))
#endif

namespace clrp {

/// Input that is malformed or past a limit. what() gives the place, where there is one, and the cause.
class CLRP_API InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace clrp
