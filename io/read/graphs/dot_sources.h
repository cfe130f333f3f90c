// The sources of a network in DOT, and which nodes have and want them.
#pragma once

#include "core/base/variable_set.h"
#include "io/read/graphs/dot_parser.h"
#include "io/read/lists/names.h"

namespace clrp::io {

class DotSources {
 public:
  /// Throws InputError where words could be one name or several, or warns if several is the likelier.
  DotSources(const DotGraph& graph, const Warn& warn, const LimitCheck& check);

  /// In the order of the nodes. If no node has a source, there is one named x.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_.all(); }
  [[nodiscard]] VariableSet held_by(const DotGraph::Node& node) const;
  /// Throws InputError for a name that is no source.
  [[nodiscard]] VariableSet wanted_by(const DotGraph::Node& node) const;

 private:
  void declare(const std::string& name, Place place);

  Names names_;
};

}  // namespace clrp::io
