#pragma once

#include <atomic>
#include <deque>
#include <memory>
#include <mutex>
#include <set>
#include <thread>
#include <vector>

#include "search/spread/listing.h"
#include "search/spread/network.h"

namespace clrp::test {

/// Ranks that are threads of this process, which start far quicker than mpirun's. The owner is rank 0.
class ThreadCluster {
 public:
  ThreadCluster(int size, spread::RendererFactory renderers);
  ThreadCluster(const ThreadCluster&) = delete;
  ThreadCluster& operator=(const ThreadCluster&) = delete;
  ~ThreadCluster();

  [[nodiscard]] spread::Network* network() { return ranks_.front().get(); }
  /// Only a rank that has work reports.
  [[nodiscard]] const std::atomic<bool>& all_have_reported() const { return all_have_reported_; }

 private:
  class Rank;

  spread::RendererFactory renderers_;
  std::atomic<bool> never_ = false;
  std::atomic<bool> all_have_reported_ = false;
  std::mutex mutex_;
  std::set<int> senders_;
  std::vector<std::deque<spread::Network::Letter>> mailboxes_;
  std::vector<std::unique_ptr<spread::Network>> ranks_;
  std::vector<std::thread> threads_;
};

}  // namespace clrp::test
