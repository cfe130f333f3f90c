// A job is a search that can be cut into pieces, so that it can be saved, resumed and shared among processes.
//
// Each process has a worker, which works on some pieces and sends reports. A report is one transaction: all
// that was found since the last one, with all that the worker still owes. So the latest reports always add up
// to a whole state of the search, and saving one needs no pause.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "core/encoding/encoding.h"
#include "search/machinery/run/control.h"

namespace clrp::jobs {

using Counters = std::vector<std::uint64_t>;
/// What a piece means is its job's affair. The empty piece is the whole job.
using Pieces = std::vector<Bytes>;

inline void add_to(Counters& total, const Counters& part) {
  if (total.size() < part.size()) total.resize(part.size());
  for (std::size_t i = 0; i < part.size(); ++i) total[i] += part[i];
}

[[nodiscard]] inline std::uint64_t counter(const Counters& counters, std::size_t index) {
  return index < counters.size() ? counters[index] : 0;
}

/// Tells a WorkerFactory which search a job belongs to. Checkpoints depend on these numbers.
using JobKind = std::uint8_t;

struct Job {
  JobKind kind = 0;
  /// All that gives the pieces their meaning.
  Bytes question;
  /// What may differ between a run and the one that resumes it.
  Bytes tuning;
};

struct Finding {
  static constexpr std::uint32_t kUncounted = UINT32_MAX;

  /// If not empty, only the first finding with this key counts.
  Bytes key;
  /// For the listing.
  std::string text;
  /// The entry of the tally that it adds one to.
  std::uint32_t counter = 0;
};

struct Report {
  /// All that the worker still owes. Some of it may be done already.
  Pieces open;
  /// Given up, for other workers.
  Pieces given;
  /// Since the last report.
  Counters tally;
  std::vector<Finding> findings;
  /// For the progress line only: present values, which are summed over the workers.
  Counters gauges;
  /// Settles the job, whatever is still open.
  std::optional<Bytes> verdict;
  /// Why part of the work was left out for good, if any was.
  Stop gap = Stop::kNone;
};

/// The sum of a job's reports, which is what a checkpoint holds.
struct JobState {
  Pieces open;
  Counters tally;
  std::unordered_set<Bytes> keys;
  /// How many findings had a text.
  std::uint64_t listed = 0;
  std::optional<Bytes> verdict;
  Stop gap = Stop::kNone;
};

/// A worker's line to the coordinator. Any of its threads may ask; one at a time may send.
class Link {
 public:
  virtual ~Link() = default;

  /// A report is wanted.
  [[nodiscard]] virtual bool is_due() const = 0;
  /// Another process is idle, and wants a report with something given.
  [[nodiscard]] virtual bool is_asked_to_share() const = 0;
  /// Waits while the report before has not been taken.
  virtual void send(Report report) = 0;
};

class Worker {
 public:
  virtual ~Worker() = default;

  /// Ends with a report that has nothing open, or a verdict. Or else it throws, if it can after a last
  /// report.
  virtual void work(const Pieces& pieces) = 0;
};

/// What a worker is made from. All of it outlives the worker.
struct WorkerContext {
  const Job& job;
  /// It has a meter of its own.
  const RunControl& control;
  Link& link;
  /// Differs between the processes, and between a run and the one that resumes it.
  std::uint64_t salt;
};

/// Whoever starts the processes supplies it, so nothing in this folder knows the kinds of job.
using WorkerFactory = std::function<std::unique_ptr<Worker>(const WorkerContext&)>;

/// Gets the text of each finding that has one, and its number from 1.
using ListingSink = std::function<void(std::string_view text, std::uint64_t number)>;

}  // namespace clrp::jobs
