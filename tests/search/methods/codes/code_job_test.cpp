#include <doctest/doctest.h>

#include "core/statement/distance.h"
#include "search/methods/codes/code_job.h"
#include "search/methods/codes/weights.h"
#include "search/methods/codes/word_counter.h"
#include "tests/support/plain_large.h"

namespace clrp::test {
namespace {

/// By the trusted base, which lists the words one by one.
codes::Weights listed_weights(const oracle::LinearCode& code) {
  std::vector<BlockCode::Block> columns(code.length(), {trusted::Row(code.dimension())});
  for (std::size_t i = 0; i < code.generator().entries.size(); ++i)
    columns[i % code.length()][0][i / code.length()] = static_cast<Element>(code.generator().entries[i]);
  const auto order = static_cast<int>(code.field()->order());
  codes::Weights weights;
  for (const std::uint64_t count : BlockCode(order, columns).count_weights({}))
    weights.emplace_back(static_cast<int>(count) * (order - 1));
  ++weights[0];
  return weights;
}

TEST_SUITE("distance") {
  TEST_CASE("weights, and the most zeros of a word, are those of a list of the words") {
    Random random(60);
    for (const auto& [order, rows, columns] : {std::tuple(2, 13, 30),
                                               {2, 12, 17},
                                               {3, 9, 20},
                                               {4, 7, 9},
                                               {9, 4, 300},
                                               {37, 3, 12},
                                               {256, 3, 9},
                                               {5, 1, 1}}) {
      for (int round = 0; round < 3; ++round) {
        INFO("GF(", order, "), ", rows, " x ", columns);
        const PlainLargeField plain(order);
        const oracle::LinearCode code(plain.field(), plain.matrix(random, rows, columns, 2).view());
        const codes::Weights expected = listed_weights(code);
        REQUIRE(codes::weights_of(code, {.threads = 2}) == expected);
        const codes::WordCounter counter(Field::of(order), code.generator());
        codes::Weights in_parts(columns + 1);
        for (int part = 0; part < 5; ++part) {
          for (int weight = 0; const std::uint64_t count : counter.count(part, 5, {}))
            in_parts[weight++] += static_cast<int>(count);
        }
        REQUIRE(in_parts == expected);
        if (columns > 20 || code.dimension() == 0) continue;
        const auto lightest = std::find_if(expected.begin() + 1, expected.end(),
                                           [](const mpz_class& count) { return count != 0; });
        REQUIRE(columns - codes::most_zeros_of_a_word(code, {.threads = 2}) == lightest - expected.begin());
      }
    }
  }

  TEST_CASE("the formula for an MDS code gives the weights of a Reed-Solomon code") {
    const PlainLargeField plain(11);
    for (int rows = 0; rows <= 5; ++rows) {
      LargeMatrix powers{rows, 9, Entries(rows * 9, 1)};
      for (int i = 9; i < rows * 9; ++i) powers.entries[i] = plain.multiply(powers.entries[i - 9], i % 9);
      const oracle::LinearCode code(plain.field(), powers.view());
      CHECK(codes::weights_of_mds(code) == listed_weights(code));
    }
  }
}

}  // namespace
}  // namespace clrp::test
