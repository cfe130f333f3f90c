// Numbers, elements of finite fields and polynomials, and their rings.
#pragma once

#include "io/read/transcripts/value.h"

namespace clrp::io {

/// With no modulus, it is built on the Conway polynomial, as each of the four systems builds it.
[[nodiscard]] Ring* finite_field(Workspace& workspace, const Value& order,
                                 const std::optional<Value>& modulus = {});
[[nodiscard]] Value generator_of(Workspace& workspace, Ring* ring);

/// The scalar as a member of the ring. A name with no value is the generator, unless that has another name.
[[nodiscard]] Value coerced(Workspace& workspace, const Value& scalar, Ring* ring);
/// One that holds both. Null stands for none yet.
[[nodiscard]] Ring* wider_ring(Ring* ring, const Value& scalar);

/// `sign` is one of + - * / ^, or // and % for the floor and the remainder.
[[nodiscard]] Value scalar_operation(Workspace& workspace, std::string_view sign, const Value& left,
                                     const Value& right);

}  // namespace clrp::io
