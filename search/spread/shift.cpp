#include "search/spread/shift.h"

#include <algorithm>

#include "search/direct/direct_job.h"
#include "search/orbits/orbit_job.h"
#include "search/region/survey_job.h"

namespace clrp::spread {
namespace {

/// Open pieces are encoded for every report. At this pace that takes about a hundredth of one thread.
constexpr std::chrono::nanoseconds kPausePerOpenByte{1000};

std::unique_ptr<Crew> make_crew(const Workplace& place) {
  switch (place.job.kind) {
    case JobKind::kOrbits:
      return orbits::make_crew(place);
    case JobKind::kSurvey:
      return make_survey_crew(place);
    case JobKind::kDirect:
      break;
  }
  return direct::make_crew(place);
}

int threads_for(const Terms& terms, const Network* network) {
  if (terms.threads > 0 || network == nullptr) return terms.threads;
  const int share = static_cast<int>(std::thread::hardware_concurrency()) / network->neighbours();
  return std::clamp(share, 1, RunControl().thread_count());
}

}  // namespace

Shift::Shift(Job job, const Terms& terms, const Network* network, const RendererFactory& renderers)
    : job_(std::move(job)),
      renderers_(&renderers),
      salt_(terms.salt),
      period_(std::chrono::microseconds(terms.report_microseconds)),
      control_{.threads = threads_for(terms, network),
               .interrupt = &is_halted_,
               .memory_limit = terms.memory_limit},
      next_report_(Clock::now() + period_),
      thread_([this] { serve(); }) {}

Shift::~Shift() {
  {
    const std::scoped_lock lock(mutex_);
    is_over_ = is_halted_ = true;
  }
  changed_.notify_all();
  thread_.join();
}

void Shift::obey(Order order) {
  const std::scoped_lock lock(mutex_);
  if (order.kind == Order::Kind::kHalt) is_halted_ = true;
  if (order.kind == Order::Kind::kShare) is_asked_ = true;
  if (order.kind != Order::Kind::kWork) return;
  is_asked_ = false;
  assigned_ = std::move(order.pieces);
  changed_.notify_all();
}

std::optional<Update> Shift::take() {
  const std::scoped_lock lock(mutex_);
  if (Clock::now() >= next_report_) is_due_ = true;
  if (!report_ && !ending_) return std::nullopt;
  Update update = std::exchange(ending_, std::nullopt).value_or(Update{});
  update.report = std::exchange(report_, std::nullopt);
  changed_.notify_all();
  return update;
}

void Shift::wait(Clock::duration longest) {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, longest, [&] { return report_ || ending_; });
}

void Shift::send(Report report) {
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

void Shift::serve() {
  std::unique_ptr<Crew> crew;
  std::unique_lock lock(mutex_);
  while (true) {
    changed_.wait(lock, [&] { return assigned_ || is_over_; });
    if (is_over_ || !assigned_) return;
    const Pieces pieces = std::move(*assigned_);
    assigned_.reset();
    lock.unlock();
    Update ending = work_on(pieces, crew);
    lock.lock();
    ending_ = std::move(ending);
    changed_.notify_all();
  }
}

Update Shift::work_on(const Pieces& pieces, std::unique_ptr<Crew>& crew) {
  Update ending{.is_idle = true};
  try {
    ending.stop = run_until_stopped([&] {
      if (!crew) crew = make_crew({job_, control_, *this, *renderers_, salt_});
      crew->work(pieces);
    });
  } catch (const InputError& error) {
    ending.fault = Update::Fault::kBadInput;
    ending.message = error.what();
  } catch (const std::exception& error) {
    ending.fault = Update::Fault::kInternal;
    ending.message = error.what();
  }
  // The job is over, and the last checkpoint may need the memory.
  if (ending.stop != Stop::kNone || ending.fault != Update::Fault::kNone) crew.reset();
  return ending;
}

}  // namespace clrp::spread
