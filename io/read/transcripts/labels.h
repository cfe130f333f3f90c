// From a transcript's values to the elements and entries of a matroid.
#pragma once

#include "io/read/common/matroid_builder.h"
#include "io/read/transcripts/value.h"

namespace clrp::io {

/// Of a number, a name, a string, or a tuple of those, which is joined by dashes.
[[nodiscard]] std::string label_of(Workspace& workspace, const Value& element, int depth = 0);
/// Sage takes a string for the list of its characters.
[[nodiscard]] std::vector<std::string> labels_of(Workspace& workspace, const Value& list);

struct PlainMatrix {
  /// Zero for the rationals.
  int field = 0;
  /// At least one.
  MatroidBuilder::Rows rows;
};

[[nodiscard]] PlainMatrix plain_matrix(Workspace& workspace, const Collection& matrix);

}  // namespace clrp::io
