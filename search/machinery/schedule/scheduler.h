// The one scheduler. Whoever leads, such as a complete walk or a loop of rounds, tells it of some work, and
// it gives each method its share of that as credit. It never looks at a clock, and no method starts again.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <vector>

#include "core/encoding/encoding.h"
#include "search/machinery/run/control.h"
#include "search/machinery/schedule/shares.h"

namespace clrp {

/// A way to work on a question. It hands what it finds to whoever made it.
class Method {
 public:
  virtual ~Method() = default;

  /// Works for about `credit`, and returns what it spent. It may wait for more credit before a long step, or
  /// overdraw, and the scheduler carries the difference.
  virtual Work advance(Work credit) = 0;
  [[nodiscard]] virtual bool is_exhausted() const { return false; }
  /// After a stop: hands over what it has nearly finished, within these limits.
  virtual void wind_up(const RunControl& /*grace*/) {}

  /// What it has learnt, for a checkpoint.
  [[nodiscard]] virtual Bytes saved() const { return {}; }
  /// Only before the first advance().
  virtual void restore(std::string_view /*saved*/) {}
};

/// For one thread at a time.
class Scheduler {
 public:
  /// May return null, if the method does not apply.
  using MakeMethod = std::function<std::unique_ptr<Method>()>;

  /// What a checkpoint holds.
  struct State {
    struct Account {
      std::uint64_t spent = 0;
      Bytes learnt;
    };

    std::uint64_t clock = 0;
    /// Runs that are all shorter than one method's turn must still reach the others.
    std::uint64_t next = 0;
    std::map<MethodName, Account> accounts;
  };

  /// No method gets a turn once `is_over`. The meter may be null.
  Scheduler(WorkMeter* meter, std::function<bool()> is_over) : meter_(meter), is_over_(std::move(is_over)) {}

  /// Methods take their turns in this order, and each is made at its first. Their names must differ.
  void add(const Share& share, MakeMethod make);

  /// Gives each method a turn, with its share of `work`. Returns what they spent.
  Work advance(Work work);
  [[nodiscard]] bool is_exhausted() const;
  void wind_up(const RunControl& grace);

  [[nodiscard]] State saved() const;
  /// After the methods are added, and before the first advance().
  void restore(const State& state);

 private:
  struct Entry {
    Share share;
    /// Empty once it has been called.
    MakeMethod make;
    std::unique_ptr<Method> method;
    /// Until the method is made.
    Bytes learnt;
    Work credit = 0;
    Work spent = 0;
  };

  Work give_turn(Entry& entry, Work work);

  WorkMeter* meter_;
  std::function<bool()> is_over_;
  std::vector<Entry> entries_;
  std::size_t next_ = 0;
  Work clock_ = 0;
};

template <>
inline constexpr auto kFields<Scheduler::State::Account> =
    std::tuple(&Scheduler::State::Account::spent, &Scheduler::State::Account::learnt);
template <>
inline constexpr auto kFields<Scheduler::State> =
    std::tuple(&Scheduler::State::clock, &Scheduler::State::next, &Scheduler::State::accounts);

}  // namespace clrp
