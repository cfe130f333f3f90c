#include "search/machinery/schedule/scheduler.h"

#include <doctest/doctest.h>

#include <cmath>

namespace clrp::test {
namespace {

/// Takes steps of one size, either once they are paid for or on any credit.
class Stepper final : public Method {
 public:
  Stepper(int& steps, Work size, bool overdraws) : steps_(steps), size_(size), overdraws_(overdraws) {}

  Work advance(Work credit) override {
    const double count = overdraws_ ? std::ceil(credit / size_) : std::floor(credit / size_);
    steps_ += static_cast<int>(count);
    return count * size_;
  }
  [[nodiscard]] Bytes saved() const override { return encode(steps_); }
  void restore(std::string_view saved) override { steps_ = decode<int>(saved); }

 private:
  int& steps_;
  Work size_;
  bool overdraws_;
};

Scheduler::MakeMethod stepper(int& steps, Work size = 1, bool overdraws = false) {
  return [&steps, size, overdraws] { return std::make_unique<Stepper>(steps, size, overdraws); };
}

bool never() { return false; }

TEST_SUITE("schedule") {
  TEST_CASE("each method gets its share, whether it waits or overdraws") {
    WorkMeter meter;
    Scheduler scheduler(&meter, &never);
    int waiting = 0;
    int eager = 0;
    scheduler.add({MethodName::kConverse, 0.5}, stepper(waiting, 70));
    scheduler.add({MethodName::kParts, 3}, stepper(eager, 70, true));
    Work spent = 0;
    for (int turn = 0; turn < 100; ++turn) spent += scheduler.advance(10);
    CHECK(waiting == 7);
    CHECK(eager == 43);
    CHECK(spent == 70 * 50);
    CHECK(meter.by_method()[static_cast<std::size_t>(MethodName::kConverse)] == 490);
    CHECK(meter.total() == spent);
  }

  TEST_CASE("a method is made at its start, and its share falls to the floor as it fails") {
    Scheduler scheduler(nullptr, &never);
    int steps = 0;
    bool is_made = false;
    scheduler.add({MethodName::kLocalSearch, 8, 100, 1000, 0.25}, [&] {
      is_made = true;
      return stepper(steps)();
    });
    scheduler.advance(99);
    CHECK_FALSE(is_made);
    scheduler.advance(1);
    CHECK(steps == 8);
    while (steps < 4000) scheduler.advance(1);
    const int before = steps;
    scheduler.advance(100);
    CHECK(steps - before == 200);
  }

  TEST_CASE("no method gets a turn once the question is over, and one that does not apply is exhausted") {
    int first = 0;
    int second = 0;
    Scheduler scheduler(nullptr, [&] { return first > 0; });
    scheduler.add({MethodName::kConverse}, stepper(first));
    scheduler.add({MethodName::kParts}, stepper(second));
    scheduler.advance(5);
    CHECK(second == 0);

    Scheduler empty(nullptr, &never);
    empty.add({MethodName::kConverse}, [] { return nullptr; });
    CHECK_FALSE(empty.is_exhausted());
    CHECK(empty.advance(5) == 0);
    CHECK(empty.is_exhausted());
  }

  TEST_CASE("a restored scheduler has what was learnt, and goes on after the turn that was cut short") {
    int steps = 0;
    int late = 0;
    Scheduler first(nullptr, &never);
    first.add({MethodName::kFlatSearch}, stepper(steps));
    first.add({MethodName::kConverse}, []() -> std::unique_ptr<Method> { throw Stopped{Stop::kTimeLimit}; });
    first.add({MethodName::kParts}, stepper(late));
    CHECK(run_until_stopped([&] { first.advance(5); }) == Stop::kTimeLimit);
    const Bytes saved = encode(first.saved());

    steps = 0;
    Scheduler second(nullptr, &never);
    second.add({MethodName::kFlatSearch}, stepper(steps));
    second.add({MethodName::kConverse}, []() -> std::unique_ptr<Method> { throw Stopped{Stop::kTimeLimit}; });
    second.add({MethodName::kParts}, stepper(late));
    second.restore(decode<Scheduler::State>(saved));
    CHECK(encode(second.saved()) == saved);
    CHECK(run_until_stopped([&] { second.advance(3); }) == Stop::kTimeLimit);
    CHECK(late == 3);
    CHECK(steps == 8);
  }

  TEST_CASE("a budget stops a run, and so does that of the whole") {
    WorkMeter whole(nullptr, 100);
    WorkMeter own(&whole, 60);
    const RunControl control = RunControl().metered(own);
    control.count(MethodName::kWalk, 59);
    CHECK(control.stop() == Stop::kNone);
    control.count(MethodName::kRestarts, 1);
    CHECK(control.stop() == Stop::kBudgetSpent);
    WorkMeter next(&whole, 60);
    next.add(MethodName::kWalk, 40);
    CHECK(next.is_spent());
  }
}

}  // namespace
}  // namespace clrp::test
