// Lists, sets, ranges and dictionaries.
#pragma once

#include "io/read/transcripts/value.h"

namespace clrp::io {

/// Of whole numbers or of letters, from `first` as far as `last`.
[[nodiscard]] Collection* range_of(Workspace& workspace, const Value& first, const Value& last,
                                   std::int64_t step = 1);

/// Where an index points in a list of that size, from 0.
[[nodiscard]] std::size_t position_of(Workspace& workspace, const Value& index, std::size_t size);

/// Of a list, a string or a dictionary.
[[nodiscard]] Value item_of(Workspace& workspace, const Value& holder, const Value& index);
void set_item(Workspace& workspace, const Value& holder, const Value& index, Value item);

/// Of the same kind as `first`.
[[nodiscard]] Collection* joined(Workspace& workspace, const Collection& first, const Collection& second);
/// The items of `first` that are in `second`, or that are not.
[[nodiscard]] Collection* filtered(Workspace& workspace, const Collection& first, const Collection& second,
                                   bool keeps_common);

/// Each item is a pair. A later one replaces an earlier one with the same key.
[[nodiscard]] Collection* dictionary_of(Workspace& workspace, const std::vector<Value>& pairs);

}  // namespace clrp::io
