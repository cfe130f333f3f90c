// Which rates a code may fall short of, or leave unused. Rate regions are closed under both.
#pragma once

#include "core/statement/statement.h"

namespace clrp {

struct Disposal {
  /// Messages that still have a code when they are made smaller.
  VariableSet may_shrink;
  /// Edges and shares whose rate may be larger than their dimension.
  VariableSet may_grow;

  /// Whether a code with these dimensions achieves some positive multiple of the rates.
  [[nodiscard]] bool reaches(std::span<const int> dims, std::span<const std::int64_t> rates) const;
  /// Otherwise the code of zero subspaces achieves them.
  [[nodiscard]] bool needs_code(std::span<const std::int64_t> rates) const;
};

/// Only where the further constraints provably allow it. For any other variable, the codes decide.
[[nodiscard]] Disposal disposal_of(const Statement& statement);

}  // namespace clrp
