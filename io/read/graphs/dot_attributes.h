// The attributes of DOT that clrp reads, and those that only look as if it did.
#pragma once

#include "io/read/graphs/dot_parser.h"

namespace clrp::io {

enum class DotMeaning : std::uint8_t { kSource, kWants, kCapacity };

struct DotSpelling {
  std::string name;
  DotGraph::Value value;
};

/// The attributes with this meaning, in any spelling and case, that have a value.
[[nodiscard]] std::vector<DotSpelling> spellings_of(DotMeaning meaning,
                                                    const DotGraph::Attributes& attributes);

/// For two spellings of one attribute.
[[nodiscard]] InputError disagreement(const DotSpelling& one, const DotSpelling& other);

/// One if the link has none. Throws InputError unless it is a whole number within the limit.
[[nodiscard]] int capacity_of(const DotGraph::Link& link);

/// Warns, once for each name, of the attributes that are not read but seem meant to change the problem.
void warn_of_unread_attributes(const DotGraph& graph, const Warn& warn, const LimitCheck& check);

}  // namespace clrp::io
