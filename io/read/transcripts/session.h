// Follows a transcript, statement by statement. After one that is not understood, all that it could have
// changed is unknown, and to use any of that is an error at that statement's line.
#pragma once

#include "io/read/common/read_options.h"
#include "io/read/transcripts/expression.h"

namespace clrp::io {

struct Outcome {
  /// Of an expression, or of the right side of an assignment.
  std::optional<Value> value;
  /// Empty, or why the statement is not understood.
  std::string error;
  /// The names that it set or edited, or may have.
  std::vector<std::string_view> targets;
  bool may_set_anything = false;
};

class Session {
 public:
  /// The script must outlive it. Throws InputError if that ends inside a comment or a string.
  Session(const Script& script, const ReadOptions& options);

  /// A line of output changes nothing, unless it looks like a statement that lost its prompt.
  Outcome follow(const ScriptStatement& statement);

  [[nodiscard]] Workspace& workspace() { return workspace_; }
  [[nodiscard]] Bindings& bindings() { return bindings_; }
  /// Nothing if it has no value, or an unknown one.
  [[nodiscard]] std::optional<Value> value_of(std::string_view name) const;
  /// As _ or oo, unless the transcript has given it a value.
  [[nodiscard]] bool is_earlier_result(const ScriptToken& token) const;

 private:
  [[nodiscard]] Outcome execute(ScriptTokens tokens);
  void assign(ScriptTokens target, Value value);
  void assign_generator(ScriptTokens target, const Value& value);
  void distrust(ScriptTokens tokens, Outcome& outcome, int depth = 0);

  Workspace workspace_;
  Bindings bindings_;
};

}  // namespace clrp::io
