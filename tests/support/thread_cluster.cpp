#include "tests/support/thread_cluster.h"

#include <algorithm>

#include "search/machinery/jobs/server.h"

namespace clrp::test {

class ThreadCluster::Process final : public jobs::Transport {
 public:
  Process(ThreadCluster& cluster, int process) : cluster_(cluster), process_id_(process) {}

  [[nodiscard]] int process_id() const override { return process_id_; }
  [[nodiscard]] int size() const override { return static_cast<int>(cluster_.mailboxes_.size()); }
  [[nodiscard]] int neighbours() const override { return size(); }

  void send(int receiver, std::string bytes) override {
    const std::scoped_lock lock(cluster_.mutex_);
    cluster_.mailboxes_[receiver].push_back({process_id_, std::move(bytes)});
    cluster_.senders_.insert(process_id_);
    cluster_.all_have_reported_ = std::ssize(cluster_.senders_) == size();
  }

  bool is_sending() override {
    const std::scoped_lock lock(cluster_.mutex_);
    return std::ranges::any_of(cluster_.mailboxes_, [&](const std::deque<Message>& mailbox) {
      return std::ranges::count(mailbox, process_id_, &Message::sender) > 0;
    });
  }

  std::optional<Message> receive() override {
    const std::scoped_lock lock(cluster_.mutex_);
    std::deque<Message>& mailbox = cluster_.mailboxes_[process_id_];
    if (mailbox.empty()) return std::nullopt;
    Message message = std::move(mailbox.front());
    mailbox.pop_front();
    return message;
  }

 private:
  ThreadCluster& cluster_;
  int process_id_;
};

ThreadCluster::ThreadCluster(int size, jobs::WorkerFactory make_worker)
    : make_worker_(std::move(make_worker)), mailboxes_(size) {
  for (int process = 0; process < size; ++process)
    processes_.push_back(std::make_unique<Process>(*this, process));
  for (int process = 1; process < size; ++process)
    threads_.emplace_back([this, process] { jobs::serve(*processes_[process], never_, make_worker_); });
}

ThreadCluster::~ThreadCluster() {
  jobs::dismiss(*transport());
  for (std::thread& thread : threads_) thread.join();
}

}  // namespace clrp::test
