#include "search/machinery/jobs/worker_thread.h"

#include <algorithm>

namespace clrp::jobs {
namespace {

/// Open pieces are encoded for every report. At this pace that takes about a hundredth of one thread.
constexpr std::chrono::nanoseconds kPausePerOpenByte{1000};

int threads_for(const WorkerSettings& settings, const Transport* transport) {
  if (settings.threads > 0 || transport == nullptr) return settings.threads;
  const int share = static_cast<int>(std::thread::hardware_concurrency()) / transport->neighbours();
  return std::clamp(share, 1, RunControl().thread_count());
}

}  // namespace

WorkerThread::WorkerThread(Job job, const WorkerSettings& settings, const Transport* transport,
                           const WorkerFactory& make_worker)
    : job_(std::move(job)),
      make_worker_(&make_worker),
      salt_(settings.salt),
      period_(std::chrono::microseconds(settings.report_microseconds)),
      control_{.threads = threads_for(settings, transport),
               .interrupt = &is_halted_,
               .memory_limit = settings.memory_limit,
               .meter = &meter_,
               .companion = settings.companion},
      next_report_(Clock::now() + period_),
      thread_([this] { serve(); }) {}

WorkerThread::~WorkerThread() {
  {
    const std::scoped_lock lock(mutex_);
    is_over_ = is_halted_ = true;
  }
  changed_.notify_all();
  thread_.join();
}

void WorkerThread::follow(Instruction instruction) {
  const std::scoped_lock lock(mutex_);
  if (instruction.kind == Instruction::Kind::kHalt) is_halted_ = true;
  if (instruction.kind == Instruction::Kind::kShare) is_asked_ = true;
  if (instruction.kind != Instruction::Kind::kWork) return;
  is_asked_ = false;
  assigned_ = std::move(instruction.pieces);
  changed_.notify_all();
}

std::optional<Update> WorkerThread::take() {
  const std::scoped_lock lock(mutex_);
  if (Clock::now() >= next_report_) is_due_ = true;
  if (!report_ && !ending_) return std::nullopt;
  Update update = std::exchange(ending_, std::nullopt).value_or(Update{});
  update.report = std::exchange(report_, std::nullopt);
  changed_.notify_all();
  return update;
}

void WorkerThread::wait(Clock::duration longest) {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, longest, [&] { return report_ || ending_; });
}

void WorkerThread::send(Report report) {
  std::int64_t open_bytes = 0;
  for (const Bytes& piece : report.open) open_bytes += std::ssize(piece);

  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return !report_ || is_over_; });
  next_report_ = Clock::now() + std::max<Clock::duration>(period_, open_bytes * kPausePerOpenByte);
  is_due_ = false;
  if (!report.given.empty()) is_asked_ = false;
  report_ = std::move(report);
  changed_.notify_all();
}

void WorkerThread::serve() {
  std::unique_ptr<Worker> worker;
  std::unique_lock lock(mutex_);
  while (true) {
    changed_.wait(lock, [&] { return assigned_ || is_over_; });
    if (is_over_ || !assigned_) return;
    const Pieces pieces = std::move(*assigned_);
    assigned_.reset();
    lock.unlock();
    Update ending = work_on(pieces, worker);
    lock.lock();
    ending_ = std::move(ending);
    changed_.notify_all();
  }
}

Update WorkerThread::work_on(const Pieces& pieces, std::unique_ptr<Worker>& worker) {
  Update ending{.is_idle = true};
  try {
    ending.stop = run_until_stopped([&] {
      if (!worker) worker = (*make_worker_)({job_, control_, *this, salt_});
      worker->work(pieces);
    });
  } catch (const InputError& error) {
    ending.fault = Update::Fault::kBadInput;
    ending.message = error.what();
  } catch (const std::exception& error) {
    ending.fault = Update::Fault::kInternal;
    ending.message = error.what();
  }
  // The job is over, and the last checkpoint may need the memory.
  if (ending.stop != Stop::kNone || ending.fault != Update::Fault::kNone) worker.reset();
  return ending;
}

}  // namespace clrp::jobs
