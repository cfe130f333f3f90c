#include "search/control.h"

#include <oneapi/tbb/info.h>

#include <algorithm>

namespace clrp {

void RunControl::limit_time(double seconds) {
  constexpr double kCentury = 3.2e9;  // more would overflow the clock
  const std::chrono::duration<double> limit(std::min(seconds, kCentury));
  deadline = Clock::now() + std::chrono::duration_cast<Clock::duration>(limit);
}

int RunControl::thread_count() const { return threads > 0 ? threads : tbb::info::default_concurrency(); }

Stop RunControl::stop() const {
  if (interrupt != nullptr && interrupt->load(std::memory_order_relaxed)) return Stop::kInterrupted;
  return deadline && Clock::now() >= *deadline ? Stop::kTimeLimit : Stop::kNone;
}

void RunControl::throw_if_stopped() const {
  if (const Stop reason = stop(); reason != Stop::kNone) throw Stopped{reason};
}

}  // namespace clrp
