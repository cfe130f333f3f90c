#pragma once

#include <optional>
#include <string>

namespace clrp::jobs {

/// Messages between the processes of one run. Those from one process to another keep their order. No call
/// waits, and all come from one thread.
class Transport {
 public:
  struct Message {
    int sender = 0;
    std::string bytes;
  };

  virtual ~Transport() = default;

  /// Process 0 is the coordinator.
  [[nodiscard]] virtual int process_id() const = 0;
  [[nodiscard]] virtual int size() const = 0;
  /// How many of the processes share this one's machine, itself included.
  [[nodiscard]] virtual int neighbours() const = 0;

  virtual void send(int receiver, std::string bytes) = 0;
  /// Whether any message from here has not been received yet.
  [[nodiscard]] virtual bool is_sending() = 0;
  [[nodiscard]] virtual std::optional<Message> receive() = 0;
};

}  // namespace clrp::jobs
