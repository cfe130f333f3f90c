#include <doctest/doctest.h>

#include <mutex>

#include "search/machinery/walk/restarts.h"
#include "search/machinery/walk/tree_search.h"
#include "tests/support/lone_referee.h"

namespace clrp::test {
namespace {

constexpr int kTreeDepth = 6;

int width_at(std::uint64_t path) { return 1 + static_cast<int>(mix(path) % 5); }

void add_leaves(std::uint64_t path, int depth, std::vector<std::uint64_t>& leaves) {
  if (depth == kTreeDepth) return leaves.push_back(path);
  for (int branch = 0; branch < width_at(path); ++branch) add_leaves((8 * path) + branch, depth + 1, leaves);
}

/// An uneven tree in which every leaf fails.
class LeafVisitor final : public walk::Searcher {
 public:
  explicit LeafVisitor(std::function<void(std::uint64_t)> visit) : visit_(std::move(visit)) {}

  walk::WalkResult walk(const walk::Task& task, const walk::Poll& poll) override {
    trail_.begin(task, 0);
    const walk::End end = descend(1, 0, poll);
    if (end == walk::End::kExhausted) trail_.finish();
    return {end};
  }
  std::unique_ptr<Method> make_restarts(walk::Referee& /*referee*/) override { return nullptr; }
  walk::Trail& trail() override { return trail_; }
  [[nodiscard]] Stop gap() const override { return Stop::kNone; }
  [[nodiscard]] int depth() const override { return 0; }
  [[nodiscard]] std::uint64_t nodes() const override { return 0; }
  [[nodiscard]] std::uint64_t restarts() const override { return 0; }

 private:
  walk::End descend(std::uint64_t path, int depth, const walk::Poll& poll) {
    if (!poll(1)) return walk::End::kAborted;
    if (depth == kTreeDepth) {
      visit_(path);
      return walk::End::kExhausted;
    }
    trail_.open(width_at(path));
    for (int branch = 0; !trail_.is_finished(); trail_.pass(branch++)) {
      if (trail_.claim(branch) && descend((8 * path) + branch, depth + 1, poll) != walk::End::kExhausted)
        return walk::End::kAborted;
    }
    trail_.close();
    return walk::End::kExhausted;
  }

  std::function<void(std::uint64_t)> visit_;
  walk::Trail trail_;
};

class Impatient final : public Companion {
 public:
  void advance(Work work, const std::function<bool()>& /*may_continue*/) override { seen_ += work; }
  [[nodiscard]] bool has_answer() const override { return seen_ >= 50; }

 private:
  Work seen_ = 0;
};

std::vector<std::uint64_t> visited(const RunControl& control, SolveResult& result) {
  std::mutex mutex;
  std::vector<std::uint64_t> leaves;
  const auto visit = [&](std::uint64_t leaf) {
    const std::scoped_lock lock(mutex);
    leaves.push_back(leaf);
  };
  walk::search_alone(
      [&](Scheduler& /*sides*/, walk::Referee& /*referee*/) { return std::make_unique<LeafVisitor>(visit); },
      kTreeDepth, 0, control, result);
  std::ranges::sort(leaves);
  return leaves;
}

TEST_SUITE("schedule") {
  TEST_CASE("a team visits each leaf once, on any number of threads") {
    std::vector<std::uint64_t> all;
    add_leaves(1, 0, all);
    REQUIRE(all.size() > 100);
    for (const int threads : {1, 2, 5}) {
      SolveResult result;
      CHECK(visited({.threads = threads}, result) == all);
      CHECK(result.answer == Answer::kNo);
    }
  }

  TEST_CASE("a walk that a budget or its companion ends is no no") {
    WorkMeter meter(nullptr, 50);
    SolveResult spent;
    const std::vector<std::uint64_t> some = visited({.threads = 1, .meter = &meter}, spent);
    CHECK(spent.answer == Answer::kUnknown);
    CHECK(spent.stop == Stop::kBudgetSpent);
    CHECK(meter.total() == 50);

    Impatient companion;
    SolveResult overtaken;
    CHECK(visited({.threads = 1, .companion = &companion}, overtaken) == some);
    CHECK(overtaken.answer == Answer::kUnknown);
  }

  TEST_CASE("restarts follow Luby's sequence, and wait until they are paid for") {
    LoneReferee referee;
    std::vector<Work> budgets;
    walk::Restarts restarts(10, referee,
                            [&](std::uint64_t /*number*/, Work budget) { budgets.push_back(budget); });
    CHECK(restarts.advance(119) == 80);
    CHECK(restarts.advance(40) == 40);
    CHECK(budgets == std::vector<Work>{10, 10, 20, 10, 10, 20, 40});
    referee.settle({});
    CHECK(restarts.advance(1000) == 0);
  }
}

}  // namespace
}  // namespace clrp::test
