// The explicit code of a mixture: the direct sum of its parts, repaired as part_model.h says.
#pragma once

#include "search/methods/parts/whole_mixture.h"

namespace clrp::parts {

/// In its standard basis, over the smallest extension of `field` in which a few random choices were generic
/// enough. It is not verified yet.
[[nodiscard]] std::optional<Arrangement> repaired_sum(const PartModel& model, const WholeMixture& whole,
                                                      const Field& field, const LimitCheck& check);

/// The same code over the prime field, with every rank times the degree.
[[nodiscard]] Arrangement over_prime_field(const Arrangement& code);

}  // namespace clrp::parts
