#include "search/methods/codes/weights.h"

#include "core/trusted/exact.h"
#include "core/trusted/weight_enumerator.h"
#include "search/methods/codes/code_job.h"
#include "search/methods/codes/costs.h"

namespace clrp::codes {

Work cost_of_weights(const oracle::LinearCode& code) {
  return cost_of_words(code, std::min(code.dimension(), code.redundancy()));
}

Weights weights_of(const oracle::LinearCode& code, const RunControl& control) {
  if (code.dimension() > code.redundancy())
    return trusted::dual_weights(weights_of(code.dual(), control), code.field()->order());
  Weights weights;
  for (const std::uint64_t count : count_words(code, control))
    weights.emplace_back(trusted::exact(static_cast<std::int64_t>(count)));
  return weights;
}

Weights weights_of_mds(const oracle::LinearCode& code) {
  // Any w positions hold q^(w - redundancy) words, or only zero. Those that fill all w are the w-th
  // difference of that sequence.
  const int length = code.length();
  Weights within(length + 1, 1);
  for (int w = code.redundancy() + 1; w <= length; ++w) within[w] = within[w - 1] * code.field()->order();
  Weights weights;
  mpz_class supports = 1;
  for (int w = 0; w <= length; ++w) {
    weights.emplace_back(supports * within[0]);
    for (int i = 0; i + w < length; ++i) within[i] = within[i + 1] - within[i];
    supports = supports * (length - w) / (w + 1);
  }
  return weights;
}

}  // namespace clrp::codes
