#pragma once

#include <stdexcept>

namespace clrp {

/// Input that is malformed or past a limit. what() gives the place, where there is one, and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace clrp
