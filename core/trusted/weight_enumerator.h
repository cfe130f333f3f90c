#pragma once

#include <gmpxx.h>

#include <string>

#include "core/statement/distance.h"

namespace clrp::trusted {

/// MacWilliams' identity: by weight from 0, the words of a code from those of its dual. A block has `values`
/// values.
[[nodiscard]] std::vector<mpz_class> dual_weights(const std::vector<mpz_class>& dual,
                                                  const mpz_class& values);

/// For each weight from 0: how many words have it, in decimal. They are counted in the code or, by
/// MacWilliams' identity, in its dual. Empty if both have more than `most_words`, up to scalars.
[[nodiscard]] std::vector<std::string> weight_enumerator(const BlockCode& code, double most_words,
                                                         const LimitCheck& check = {});

}  // namespace clrp::trusted
