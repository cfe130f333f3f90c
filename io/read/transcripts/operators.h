// What the signs mean, which differs from one system to the next.
#pragma once

#include "io/read/transcripts/value.h"

namespace clrp::io {

/// Of a sign between two values, or zero if it is none. A higher one binds more closely.
[[nodiscard]] int precedence(Dialect dialect, const ScriptToken& sign);
/// Of a minus before a value.
[[nodiscard]] int precedence_of_minus(Dialect dialect);
/// Of Macaulay2's f x.
inline constexpr int kPrecedenceOfApplication = 45;
inline constexpr int kPrecedenceOfPower = 50;

[[nodiscard]] Value operation(Workspace& workspace, std::string_view sign, const Value& left,
                              const Value& right);

/// holder[indices]
[[nodiscard]] Value indexed_value(Workspace& workspace, const Value& holder,
                                  const std::vector<Value>& indices);
void set_indexed(Workspace& workspace, const Value& holder, const std::vector<Value>& indices, Value value);

}  // namespace clrp::io
