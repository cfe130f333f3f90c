// What the coordinator and the other processes tell each other.
#pragma once

#include "search/spread/job.h"

namespace clrp::spread {

/// How a process is to work on a job.
struct Terms {
  /// Zero means its share of the machine's cores.
  int threads = 0;
  std::uint64_t memory_limit = 0;
  std::uint64_t report_microseconds = 0;
  std::uint64_t salt = 0;
};

struct Order {
  enum class Kind : std::uint8_t {
    kBegin,  // a job
    kWork,   // on these pieces
    kShare,
    kHalt,  // with a last report
    kEnd,   // the job, with none
    kLeave
  };

  Kind kind = Kind::kLeave;
  Pieces pieces;
  Job job;
  Terms terms;
};

struct Update {
  enum class Fault : std::uint8_t { kNone, kBadInput, kInternal };

  std::optional<Report> report;
  /// The crew has ended its work, and owes what its last report left open.
  bool is_idle = false;
  /// The whole job must stop.
  Stop stop = Stop::kNone;
  Fault fault = Fault::kNone;
  std::string message;
};

/// An update on its way. Jobs are numbered from 1, so that a late one is not taken for the next job's.
struct Dispatch {
  static constexpr std::uint64_t kFarewell = 0;

  std::uint64_t job_number = kFarewell;
  Update update;
};

}  // namespace clrp::spread

namespace clrp {

template <>
inline constexpr auto kFields<spread::Job> =
    std::tuple(&spread::Job::kind, &spread::Job::question, &spread::Job::tuning);
template <>
inline constexpr auto kFields<spread::Finding> =
    std::tuple(&spread::Finding::key, &spread::Finding::text, &spread::Finding::counter);
template <>
inline constexpr auto kFields<spread::Report> = std::tuple(
    &spread::Report::open, &spread::Report::given, &spread::Report::tally, &spread::Report::findings,
    &spread::Report::gauges, &spread::Report::verdict, &spread::Report::gap);
template <>
inline constexpr auto kFields<spread::Terms> =
    std::tuple(&spread::Terms::threads, &spread::Terms::memory_limit, &spread::Terms::report_microseconds,
               &spread::Terms::salt);
template <>
inline constexpr auto kFields<spread::Order> =
    std::tuple(&spread::Order::kind, &spread::Order::pieces, &spread::Order::job, &spread::Order::terms);
template <>
inline constexpr auto kFields<spread::Update> =
    std::tuple(&spread::Update::report, &spread::Update::is_idle, &spread::Update::stop,
               &spread::Update::fault, &spread::Update::message);
template <>
inline constexpr auto kFields<spread::Dispatch> =
    std::tuple(&spread::Dispatch::job_number, &spread::Dispatch::update);

}  // namespace clrp
