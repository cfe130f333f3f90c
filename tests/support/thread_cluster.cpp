#include "tests/support/thread_cluster.h"

#include <algorithm>

#include "search/spread/server.h"

namespace clrp::test {

class ThreadCluster::Rank final : public spread::Network {
 public:
  Rank(ThreadCluster& cluster, int rank) : cluster_(cluster), rank_(rank) {}

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return static_cast<int>(cluster_.mailboxes_.size()); }
  [[nodiscard]] int neighbours() const override { return size(); }

  void send(int receiver, std::string bytes) override {
    const std::scoped_lock lock(cluster_.mutex_);
    cluster_.mailboxes_[receiver].push_back({rank_, std::move(bytes)});
    cluster_.senders_.insert(rank_);
    cluster_.all_have_reported_ = std::ssize(cluster_.senders_) == size();
  }

  bool is_sending() override {
    const std::scoped_lock lock(cluster_.mutex_);
    return std::ranges::any_of(cluster_.mailboxes_, [&](const std::deque<Letter>& mailbox) {
      return std::ranges::count(mailbox, rank_, &Letter::sender) > 0;
    });
  }

  std::optional<Letter> receive() override {
    const std::scoped_lock lock(cluster_.mutex_);
    std::deque<Letter>& mailbox = cluster_.mailboxes_[rank_];
    if (mailbox.empty()) return std::nullopt;
    Letter letter = std::move(mailbox.front());
    mailbox.pop_front();
    return letter;
  }

 private:
  ThreadCluster& cluster_;
  int rank_;
};

ThreadCluster::ThreadCluster(int size, spread::RendererFactory renderers)
    : renderers_(std::move(renderers)), mailboxes_(size) {
  for (int rank = 0; rank < size; ++rank) ranks_.push_back(std::make_unique<Rank>(*this, rank));
  for (int rank = 1; rank < size; ++rank)
    threads_.emplace_back([this, rank] { spread::serve(*ranks_[rank], never_, renderers_); });
}

ThreadCluster::~ThreadCluster() {
  spread::dismiss(*network());
  for (std::thread& thread : threads_) thread.join();
}

}  // namespace clrp::test
