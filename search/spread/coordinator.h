// Rank 0's part in one job: it keeps the ledger, hands pieces to idle processes, and asks busy ones to share
// when it has none left. It has a shift of its own, so it works like any other.
#pragma once

#include "search/spread/shift.h"

namespace clrp::spread {

class Coordinator {
 public:
  /// Until gather(), the ledger's open pieces are out of date.
  Coordinator(const Job& job, std::uint64_t job_number, Terms terms, Ledger& ledger, Network* network,
              const RendererFactory& renderers, ListingSink sink);

  /// Handles the updates that have come, or waits a moment for one. Throws what a crew threw.
  void step();
  /// Asks every crew for a last report.
  void halt(Stop reason);
  /// Puts all that is still owed into the ledger.
  void gather();

  /// Nothing is owed, or there is a verdict, or every crew has halted.
  [[nodiscard]] bool is_over() const;
  [[nodiscard]] Stop stop() const { return stop_; }
  [[nodiscard]] Counters gauges() const;

 private:
  struct Rank {
    bool is_busy = false;
    bool is_asked = false;
    Pieces open;
    Counters gauges;
  };

  void order(std::size_t rank, Order order);
  void apply(Rank& rank, Update update);
  void book(Rank& rank, Report report);
  void deal();

  std::uint64_t job_number_;
  Ledger* ledger_;
  Network* network_;
  ListingSink sink_;
  Shift own_shift_;
  Backoff backoff_;

  std::vector<Rank> ranks_;
  /// Pieces that no crew has.
  Pieces pool_;
  std::size_t last_asked_ = 0;
  Clock::time_point last_asked_at_;
  Stop stop_ = Stop::kNone;
};

}  // namespace clrp::spread
