// What a statement that is not understood could have done. The answers err on the side of too much.
#pragma once

#include "io/read/transcripts/script.h"

namespace clrp::io {

/// The names that it could assign to, or change in place by an index.
[[nodiscard]] std::vector<std::string_view> possible_targets(ScriptTokens tokens, Dialect dialect);

/// Whether it could edit a list or a matrix that it names, without assigning to it.
[[nodiscard]] bool may_edit_arguments(ScriptTokens tokens, Dialect dialect);

/// Whether it runs text that the transcript does not hold, and so could set any name.
[[nodiscard]] bool may_set_anything(ScriptTokens tokens);

/// Whether it is a name by which a system at its prompt knows an earlier result, such as _ or oo.
[[nodiscard]] bool names_earlier_result(const ScriptToken& token, const Script& script);

[[nodiscard]] bool defines_function(ScriptTokens tokens);

/// Whether the name at this place is only asked a question, as in M.rank() or is_binary(M). The answer is
/// then no matroid and no problem.
[[nodiscard]] bool is_only_asked(ScriptTokens tokens, std::size_t at, Dialect dialect);

}  // namespace clrp::io
