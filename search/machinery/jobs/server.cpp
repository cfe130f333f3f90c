#include "search/machinery/jobs/server.h"

#include "search/machinery/jobs/worker_thread.h"

namespace clrp::jobs {
namespace {

void finish_sending(Transport& transport) {
  for (Backoff backoff; transport.is_sending();) std::this_thread::sleep_for(backoff.after(false));
}

class Server {
 public:
  Server(Transport& transport, const std::atomic<bool>& interrupt, const WorkerFactory& make_worker)
      : transport_(transport), interrupt_(interrupt), make_worker_(make_worker) {}

  void run() {
    for (Backoff backoff; !is_dismissed_;) {
      const bool has_heard = take_instruction();
      // An update waits for the one before it, and the worker in turn waits for that.
      const bool may_tell = worker_thread_ && !transport_.is_sending();
      const Clock::duration pause = backoff.after((may_tell && tell()) || has_heard);
      if (may_tell) {
        worker_thread_->wait(pause);
      } else {
        std::this_thread::sleep_for(pause);
      }
    }
    transport_.send(0, encode(NumberedUpdate{}));
    finish_sending(transport_);
  }

 private:
  bool take_instruction() {
    const std::optional<Transport::Message> message = transport_.receive();
    if (!message) return false;
    auto instruction = decode<Instruction>(message->bytes);
    is_dismissed_ = instruction.kind == Instruction::Kind::kLeave;
    if (instruction.kind == Instruction::Kind::kBegin) {
      worker_thread_.reset();
      worker_thread_ = std::make_unique<WorkerThread>(std::move(instruction.job), instruction.settings,
                                                      &transport_, make_worker_);
      ++job_number_;
      has_told_of_interrupt_ = false;
    } else if (is_dismissed_ || instruction.kind == Instruction::Kind::kEnd) {
      worker_thread_.reset();
    } else {
      worker_thread_->follow(std::move(instruction));
    }
    return true;
  }

  bool tell() {
    const bool is_news = interrupt_ && !std::exchange(has_told_of_interrupt_, true);
    std::optional<Update> update = is_news ? Update{.stop = Stop::kInterrupted} : worker_thread_->take();
    if (update) transport_.send(0, encode(NumberedUpdate{job_number_, std::move(*update)}));
    return update.has_value();
  }

  Transport& transport_;
  const std::atomic<bool>& interrupt_;
  const WorkerFactory& make_worker_;
  std::unique_ptr<WorkerThread> worker_thread_;
  std::uint64_t job_number_ = 0;
  bool has_told_of_interrupt_ = false;
  bool is_dismissed_ = false;
};

}  // namespace

void serve(Transport& transport, const std::atomic<bool>& interrupt, const WorkerFactory& make_worker) {
  Server(transport, interrupt, make_worker).run();
}

void dismiss(Transport& transport) {
  for (int process = 1; process < transport.size(); ++process)
    transport.send(process, encode(Instruction{Instruction::Kind::kLeave}));
  Backoff backoff;
  for (int left = 1; left < transport.size();) {
    const std::optional<Transport::Message> message = transport.receive();
    if (message && decode<std::uint64_t>(message->bytes) == NumberedUpdate::kFarewell) ++left;
    std::this_thread::sleep_for(backoff.after(message.has_value()));
  }
  finish_sending(transport);
}

}  // namespace clrp::jobs
