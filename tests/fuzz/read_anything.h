#pragma once

#include <string_view>

namespace clrp::test {

/// Gives the bytes to every reader, and turns what they accept into a problem. Anything but success or an
/// InputError is a bug. Returns how many readers accepted them.
int read_anything(std::string_view bytes);

}  // namespace clrp::test
