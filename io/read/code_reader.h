// A code that someone already has, for `inspect`.
#pragma once

#include "core/oracle/linear_code.h"
#include "io/read/common/read_options.h"

namespace clrp::io {

/// What the user says about a file, which must agree with what the file says.
struct CodeOptions {
  /// As after "matrix:", and after "modulo".
  std::optional<std::string> field;
  std::optional<std::string> polynomial;
  bool is_hexadecimal = false;
  /// The rows generate the dual.
  bool is_check_matrix = false;
};

/// From the raw bytes of a typed matrix, bare rows, or a transcript (docs/inspect.md). `file` is for
/// messages.
[[nodiscard]] oracle::LinearCode read_code(std::string bytes, std::string_view file, const CodeOptions& given,
                                           const ReadOptions& options = {});

}  // namespace clrp::io
