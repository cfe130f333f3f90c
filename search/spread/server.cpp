#include "search/spread/server.h"

#include "search/spread/shift.h"

namespace clrp::spread {
namespace {

void finish_sending(Network& network) {
  for (Backoff backoff; network.is_sending();) std::this_thread::sleep_for(backoff.after(false));
}

class Server {
 public:
  Server(Network& network, const std::atomic<bool>& interrupt, const RendererFactory& renderers)
      : network_(network), interrupt_(interrupt), renderers_(renderers) {}

  void run() {
    for (Backoff backoff; !is_dismissed_;) {
      const bool has_heard = take_order();
      // An update waits for the one before it, and the crew in turn waits for that.
      const bool may_tell = shift_ && !network_.is_sending();
      const Clock::duration pause = backoff.after((may_tell && tell()) || has_heard);
      if (may_tell) {
        shift_->wait(pause);
      } else {
        std::this_thread::sleep_for(pause);
      }
    }
    network_.send(0, encode(Dispatch{}));
    finish_sending(network_);
  }

 private:
  bool take_order() {
    const std::optional<Network::Letter> letter = network_.receive();
    if (!letter) return false;
    auto order = decode<Order>(letter->bytes);
    is_dismissed_ = order.kind == Order::Kind::kLeave;
    if (order.kind == Order::Kind::kBegin) {
      shift_.reset();
      shift_ = std::make_unique<Shift>(std::move(order.job), order.terms, &network_, renderers_);
      ++job_number_;
      has_told_of_interrupt_ = false;
    } else if (is_dismissed_ || order.kind == Order::Kind::kEnd) {
      shift_.reset();
    } else {
      shift_->obey(std::move(order));
    }
    return true;
  }

  bool tell() {
    const bool is_news = interrupt_ && !std::exchange(has_told_of_interrupt_, true);
    std::optional<Update> update = is_news ? Update{.stop = Stop::kInterrupted} : shift_->take();
    if (update) network_.send(0, encode(Dispatch{job_number_, std::move(*update)}));
    return update.has_value();
  }

  Network& network_;
  const std::atomic<bool>& interrupt_;
  const RendererFactory& renderers_;
  std::unique_ptr<Shift> shift_;
  std::uint64_t job_number_ = 0;
  bool has_told_of_interrupt_ = false;
  bool is_dismissed_ = false;
};

}  // namespace

void serve(Network& network, const std::atomic<bool>& interrupt, const RendererFactory& renderers) {
  Server(network, interrupt, renderers).run();
}

void dismiss(Network& network) {
  for (int rank = 1; rank < network.size(); ++rank) network.send(rank, encode(Order{Order::Kind::kLeave}));
  Backoff backoff;
  for (int left = 1; left < network.size();) {
    const std::optional<Network::Letter> letter = network.receive();
    if (letter && decode<std::uint64_t>(letter->bytes) == Dispatch::kFarewell) ++left;
    std::this_thread::sleep_for(backoff.after(letter.has_value()));
  }
  finish_sending(network);
}

}  // namespace clrp::spread
