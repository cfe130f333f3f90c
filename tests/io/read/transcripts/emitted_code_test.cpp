#include <random>

#include "io/export/algebra_writer.h"
#include "tests/support/plain.h"
#include "tests/support/reading.h"

namespace clrp::test {
namespace {

TEST_SUITE("io") {
  TEST_CASE("a script of --emit reads back as the ranks of its code") {
    std::mt19937 random(23);
    for (int round = 0; round < 120; ++round) {
      const Field& field = Field::of(std::array{2, 3, 4, 7, 9, 16}[round % 6]);
      const int most_rows = round % 5 == 0 ? 2 : 1;
      std::vector<Matrix> subspaces(4);
      for (Matrix& rows : subspaces) {
        rows.resize(random() % (most_rows + 1), Vector(3));
        for (Vector& row : rows)
          std::ranges::generate(row, [&] { return static_cast<Element>(random() % field.order()); });
      }
      subspaces[round % 4] = {{1, 0, 1}};
      const Arrangement code(field, 3, subspaces);
      Statement statement = io::read_problem(
          most_rows == 1 && round % 7 < 3 ? "elements: a \"b c\" d$ 4\nrank: 2" : "variables: a \"b c\" d$ 4",
          "f");
      for (const io::Language language :
           {io::Language::kGap, io::Language::kSage, io::Language::kOscar, io::Language::kMacaulay2}) {
        const io::AlgebraWriter writer(language, statement, field, !statement.matroid && round % 7 == 6);
        const std::string script = writer.header() + writer.code(code) + writer.footer("yes");
        CAPTURE(script);
        const Statement read = tabulated(io::read_problem(script, "f"), "a test");
        CHECK(read.ranks == plain_rank_vector(field, subspaces));
        // OSCAR and Macaulay2 number the columns of a matroid's matrix.
        if (!statement.matroid || language <= io::Language::kSage) CHECK(read.names == statement.names);
        check_refusals("", {{writer.header() + writer.footer("no"), "0 codes"}});
      }
    }
  }
}

}  // namespace
}  // namespace clrp::test
