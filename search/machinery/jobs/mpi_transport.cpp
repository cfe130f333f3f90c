// The only file that uses MPI. It is a module of its own, which the program loads only under mpirun, so
// other runs neither need MPI nor wait for it to load. An error in MPI ends all processes, which is its
// default.
#include <mpi.h>

#include <climits>
#include <list>
#include <new>
#include <utility>

#include "search/machinery/jobs/transport.h"

namespace clrp::jobs {
namespace {

class MpiTransport final : public Transport {
 public:
  MpiTransport() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &process_id_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
    MPI_Comm machine{};
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &neighbours_);
    MPI_Comm_free(&machine);
  }

  MpiTransport(const MpiTransport&) = delete;
  MpiTransport& operator=(const MpiTransport&) = delete;
  ~MpiTransport() override { MPI_Finalize(); }

  [[nodiscard]] int process_id() const override { return process_id_; }
  [[nodiscard]] int size() const override { return size_; }
  [[nodiscard]] int neighbours() const override { return neighbours_; }

  // Synchronous, so that a process that lists faster than the coordinator writes has to wait.
  void send(int receiver, std::string bytes) override {
    if (bytes.size() > INT_MAX) throw std::bad_alloc();
    PendingSend& pending = outgoing_.emplace_back(PendingSend{std::move(bytes)});
    MPI_Issend(pending.bytes.data(), static_cast<int>(pending.bytes.size()), MPI_BYTE, receiver, 0,
               MPI_COMM_WORLD, &pending.request);
  }

  bool is_sending() override {
    for (auto pending = outgoing_.begin(); pending != outgoing_.end();) {
      int is_done = 0;
      MPI_Test(&pending->request, &is_done, MPI_STATUS_IGNORE);
      pending = is_done != 0 ? outgoing_.erase(pending) : std::next(pending);
    }
    return !outgoing_.empty();
  }

  std::optional<Message> receive() override {
    is_sending();
    int has_arrived = 0;
    MPI_Status status{};
    // A probe may look before it makes progress, and then the message would wait for the next call.
    for (int probes = 0; probes < 2 && has_arrived == 0; ++probes)
      MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &has_arrived, &status);
    if (has_arrived == 0) return std::nullopt;
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    Message message{status.MPI_SOURCE, std::string(size, '\0')};
    MPI_Recv(message.bytes.data(), size, MPI_BYTE, message.sender, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return message;
  }

 private:
  struct PendingSend {
    std::string bytes;
    MPI_Request request = MPI_REQUEST_NULL;
  };

  int process_id_ = 0;
  int size_ = 1;
  int neighbours_ = 1;
  std::list<PendingSend> outgoing_;
};

}  // namespace
}  // namespace clrp::jobs

/// Once for each process. Deleting the result leaves MPI.
extern "C" [[gnu::visibility("default")]] clrp::jobs::Transport* clrp_join_mpi() {
  return new clrp::jobs::MpiTransport();
}
