#pragma once

#include <atomic>
#include <deque>
#include <memory>
#include <mutex>
#include <set>
#include <thread>
#include <vector>

#include "search/machinery/jobs/job.h"
#include "search/machinery/jobs/transport.h"

namespace clrp::test {

/// Ranks that are threads of this process, which start far quicker than mpirun's. The owner is process 0.
class ThreadCluster {
 public:
  ThreadCluster(int size, jobs::WorkerFactory make_worker);
  ThreadCluster(const ThreadCluster&) = delete;
  ThreadCluster& operator=(const ThreadCluster&) = delete;
  ~ThreadCluster();

  [[nodiscard]] jobs::Transport* transport() { return processes_.front().get(); }
  /// Only a process that has work reports.
  [[nodiscard]] const std::atomic<bool>& all_have_reported() const { return all_have_reported_; }

 private:
  class Process;

  jobs::WorkerFactory make_worker_;
  std::atomic<bool> never_ = false;
  std::atomic<bool> all_have_reported_ = false;
  std::mutex mutex_;
  std::set<int> senders_;
  std::vector<std::deque<jobs::Transport::Message>> mailboxes_;
  std::vector<std::unique_ptr<jobs::Transport>> processes_;
  std::vector<std::thread> threads_;
};

}  // namespace clrp::test
