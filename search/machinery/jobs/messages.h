// What the coordinator and the other processes tell each other.
#pragma once

#include "search/machinery/jobs/job.h"

namespace clrp::jobs {

/// How a process is to work on a job.
struct WorkerSettings {
  /// Zero means its share of the machine's cores.
  int threads = 0;
  std::uint64_t memory_limit = 0;
  std::uint64_t report_microseconds = 0;
  std::uint64_t salt = 0;
  /// It is not sent, so only process 0 has it.
  Companion* companion = nullptr;
};

struct Instruction {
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
  WorkerSettings settings;
};

struct Update {
  enum class Fault : std::uint8_t { kNone, kBadInput, kInternal };

  std::optional<Report> report;
  /// The worker has ended its work, and owes what its last report left open.
  bool is_idle = false;
  /// The whole job must stop.
  Stop stop = Stop::kNone;
  Fault fault = Fault::kNone;
  std::string message;
};

/// An update on its way. Jobs are numbered from 1, so that a late one is not taken for the next job's.
struct NumberedUpdate {
  static constexpr std::uint64_t kFarewell = 0;

  std::uint64_t job_number = kFarewell;
  Update update;
};

}  // namespace clrp::jobs

namespace clrp {

template <>
inline constexpr auto kFields<jobs::Job> =
    std::tuple(&jobs::Job::kind, &jobs::Job::question, &jobs::Job::tuning);
template <>
inline constexpr auto kFields<jobs::Finding> =
    std::tuple(&jobs::Finding::key, &jobs::Finding::text, &jobs::Finding::counter);
template <>
inline constexpr auto kFields<jobs::Report> =
    std::tuple(&jobs::Report::open, &jobs::Report::given, &jobs::Report::tally, &jobs::Report::findings,
               &jobs::Report::gauges, &jobs::Report::verdict, &jobs::Report::gap);
template <>
inline constexpr auto kFields<jobs::WorkerSettings> =
    std::tuple(&jobs::WorkerSettings::threads, &jobs::WorkerSettings::memory_limit,
               &jobs::WorkerSettings::report_microseconds, &jobs::WorkerSettings::salt);
template <>
inline constexpr auto kFields<jobs::Instruction> =
    std::tuple(&jobs::Instruction::kind, &jobs::Instruction::pieces, &jobs::Instruction::job,
               &jobs::Instruction::settings);
template <>
inline constexpr auto kFields<jobs::Update> =
    std::tuple(&jobs::Update::report, &jobs::Update::is_idle, &jobs::Update::stop, &jobs::Update::fault,
               &jobs::Update::message);
template <>
inline constexpr auto kFields<jobs::NumberedUpdate> =
    std::tuple(&jobs::NumberedUpdate::job_number, &jobs::NumberedUpdate::update);

}  // namespace clrp
