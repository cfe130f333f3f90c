// The scripts of --emit hold a record named clrp, with the variables and each code.
#pragma once

#include "io/read/transcripts/session.h"

namespace clrp::io {

/// Empty if the transcript has no such record.
[[nodiscard]] std::vector<std::string> emitted_names(Session& session);

/// The ranks of the record's one code: a matroid, or else a rank vector.
[[nodiscard]] Statement emitted_code(Session& session);

/// Throws InputError if there is a record, and no single matrix says all that it holds.
void require_one_scalar_code(Session& session);

}  // namespace clrp::io
