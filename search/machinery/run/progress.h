#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace clrp {

/// Where a search stands.
struct Status {
  /// Work in any one unit that takes a fairly steady time.
  struct Estimate {
    double done = 0;
    double left = 0;
  };

  std::string stage;
  /// What `count` counts, in the plural. Empty if there is nothing to count.
  std::string_view unit;
  std::uint64_t count = 0;
  /// Only where the search has grounds for one.
  std::optional<Estimate> estimate;
};

/// A notice board between a search and whatever shows its progress. Any thread may use it.
class Progress {
 public:
  /// Whether the last status has been read. Cheap enough for a search's polls.
  [[nodiscard]] bool is_due() const { return is_due_.load(std::memory_order_relaxed); }

  void post(Status status) {
    const std::scoped_lock lock(mutex_);
    status_ = std::move(status);
    is_due_ = false;
  }

  /// Goes before the stage of every status, until the next heading.
  void set_heading(std::string heading) {
    const std::scoped_lock lock(mutex_);
    heading_ = std::move(heading);
  }

  [[nodiscard]] Status read() {
    const std::scoped_lock lock(mutex_);
    is_due_ = true;
    Status status = status_;
    if (!heading_.empty()) status.stage = heading_ + ", " + status.stage;
    return status;
  }

 private:
  std::atomic<bool> is_due_ = true;
  std::mutex mutex_;
  Status status_;
  std::string heading_;
};

/// Says which of several searches is running, for as long as it lives.
class Heading {
 public:
  /// `progress` may be null.
  Heading(Progress* progress, std::string text) : progress_(progress) {
    if (progress != nullptr) progress->set_heading(std::move(text));
  }
  Heading(const Heading&) = delete;
  Heading& operator=(const Heading&) = delete;
  ~Heading() {
    if (progress_ != nullptr) progress_->set_heading({});
  }

 private:
  Progress* progress_;
};

}  // namespace clrp
