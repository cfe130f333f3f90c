// A census of matroids on one thread: the dense model, a search for each line, and the census itself.
#include <fmt/format.h>

#include <set>

#include "bench/contest.h"
#include "io/read/common/rank_reader.h"
#include "search/questions/entry_points.h"
#include "tests/support/plain.h"

namespace clrp::bench {
namespace {

constexpr int kCensusSize = 9;
constexpr int kCensusRank = 4;

/// Sparse paving matroids, which most matroids of this size are: 200 extensions of each of 20 on one element
/// less, as a catalogue lists them.
std::vector<std::string> census_lines() {
  test::Random random(1);
  const auto add_non_bases = [&](std::set<Subset>& non_bases, Subset needed, int size) {
    for (int tries = 0; tries < 14; ++tries) {
      const Subset set = test::small_subset(random, size, kCensusRank, kCensusRank - 1) | needed;
      if (std::popcount(set) == kCensusRank &&
          std::ranges::none_of(non_bases, [&](Subset other) { return std::popcount(set ^ other) == 2; }))
        non_bases.insert(set);
    }
  };
  std::vector<std::string> lines;
  for (int parent = 0; parent < 20; ++parent) {
    std::set<Subset> shared;
    for (int round = 0; round < 3; ++round) add_non_bases(shared, 0, kCensusSize - 1);
    for (int child = 0; child < 200; ++child) {
      std::set<Subset> non_bases = shared;
      add_non_bases(non_bases, singleton(kCensusSize - 1), kCensusSize);
      std::string& line = lines.emplace_back();
      for (Subset set = 0; set < singleton(kCensusSize); ++set) {
        if (std::popcount(set) == kCensusRank) line += non_bases.contains(set) ? '0' : '*';
      }
    }
  }
  return lines;
}

/// With no model, it is a census.
Contender census_run(const Field& field, std::optional<Model> model) {
  const auto answers = std::make_shared<Result>();
  const std::vector<std::string> lines = census_lines();
  const auto run = [=, &field] {
    const io::BasesReader reader(kCensusSize, kCensusRank);
    const RunControl control{.threads = 1};
    Census census(reader.layout(), field);
    answers->clear();
    for (const std::string& line : lines) {
      const BasisMarks::Marks bases = reader.read({line, {}});
      const SolveResult result = model ? solve(Question({}, reader.statement_of(bases), field, {}), control,
                                               {Engine::kDirect, *model, 0, false})
                                       : census.represent(bases, control);
      answers->push_back(result.code ? 1 : 0);
    }
  };
  return {run, [=] { return *answers; }, static_cast<double>(lines.size())};
}

}  // namespace

void enter_census_contests() {
  for (const int order : {2, 3, 5, 7}) {
    const std::string contest = fmt::format("census GF({})", order);
    enter(contest, "census", [=] { return census_run(Field::of(order), std::nullopt); });
    enter(contest, "a search for each", [=] { return census_run(Field::of(order), Model::kAuto); });
    enter(contest, "dense model", [=] { return census_run(Field::of(order), Model::kDense); });
  }
}

}  // namespace clrp::bench
