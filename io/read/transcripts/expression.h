// Evaluates an expression as it is parsed. There are no loops and no functions of the user's, so each token
// is read once.
#pragma once

#include <map>

#include "io/read/transcripts/value.h"

namespace clrp::io {

// NOLINTNEXTLINE(bugprone-exception-escape): GMP does not declare that moving a fraction never throws
struct Binding {
  /// Nothing after a statement that is not understood and could have set it.
  std::optional<Value> value;
  /// The rest are for that case. This is the statement's error.
  std::string doubt;
  /// The collections that it may share items with.
  std::vector<Collection*> aliases;
  /// If the statement defined a function: what a call may do.
  ScriptTokens definition;
};

struct Bindings {
  std::map<std::string, Binding, std::less<>> names;
  /// Empty, or the error of a statement that could have set any name.
  std::string doubt;
};

/// Throws InputError for anything that it does not understand, to the last token.
[[nodiscard]] Value evaluate_expression(ScriptTokens tokens, Workspace& workspace, Bindings& bindings);
/// As that, for items between commas.
[[nodiscard]] std::vector<Value> evaluate_items(ScriptTokens tokens, Workspace& workspace,
                                                Bindings& bindings);

}  // namespace clrp::io
