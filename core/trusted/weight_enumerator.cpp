#include "core/trusted/weight_enumerator.h"

#include <algorithm>

#include "core/trusted/exact.h"

namespace clrp::trusted {
namespace {

std::vector<mpz_class> all_weights(const BlockCode& code, const LimitCheck& check) {
  std::vector<mpz_class> counts;
  for (const std::uint64_t count : code.count_weights(check))
    counts.emplace_back(exact(static_cast<std::int64_t>(count)) * (code.field_order() - 1));
  ++counts[0];
  return counts;
}

}  // namespace

/// A word of weight j in the dual adds (1 - z)^j (1 + (Q - 1) z)^(N - j), where a block has Q values.
std::vector<mpz_class> dual_weights(const std::vector<mpz_class>& dual, const mpz_class& values) {
  const auto multiply = [](std::vector<mpz_class>& polynomial, const mpz_class& slope) {
    for (std::size_t i = polynomial.size() - 1; i > 0; --i) polynomial[i] += slope * polynomial[i - 1];
  };
  std::vector<mpz_class> sum(dual.size());
  std::vector<mpz_class> power(dual.size());
  power[0] = 1;
  mpz_class words;
  for (const mpz_class& count : dual) {
    multiply(sum, values - 1);
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += count * power[i];
    multiply(power, -1);
    words += count;
  }
  for (mpz_class& count : sum) count /= words;
  return sum;
}

std::vector<std::string> weight_enumerator(const BlockCode& code, double most_words,
                                           const LimitCheck& check) {
  const std::vector<int>& widths = code.widths();
  const bool is_even = !widths.empty() && std::ranges::count(widths, widths[0]) == std::ssize(widths);
  std::vector<mpz_class> counts;
  if (is_even && 2 * code.dimension() > std::ssize(widths) * widths[0]) {
    mpz_class values;
    mpz_ui_pow_ui(values.get_mpz_t(), code.field_order(), widths[0]);
    const BlockCode dual = code.dual();
    if (dual.word_count() <= most_words) counts = dual_weights(all_weights(dual, check), values);
  } else if (code.word_count() <= most_words) {
    counts = all_weights(code, check);
  }
  std::vector<std::string> decimals;
  decimals.reserve(counts.size());
  for (const mpz_class& count : counts) decimals.push_back(count.get_str());
  return decimals;
}

}  // namespace clrp::trusted
