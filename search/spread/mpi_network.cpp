// The only file that uses MPI. It is a module of its own, which the program loads only under mpirun, so
// other runs neither need MPI nor wait for it to load. An error in MPI ends all ranks, which is its default.
#include <mpi.h>

#include <climits>
#include <list>
#include <new>
#include <utility>

#include "search/spread/network.h"

namespace clrp::spread {
namespace {

class MpiNetwork final : public Network {
 public:
  MpiNetwork() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
    MPI_Comm machine{};
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &neighbours_);
    MPI_Comm_free(&machine);
  }

  MpiNetwork(const MpiNetwork&) = delete;
  MpiNetwork& operator=(const MpiNetwork&) = delete;
  ~MpiNetwork() override { MPI_Finalize(); }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return size_; }
  [[nodiscard]] int neighbours() const override { return neighbours_; }

  // Synchronous, so that a rank that lists faster than the coordinator writes has to wait.
  void send(int receiver, std::string bytes) override {
    if (bytes.size() > INT_MAX) throw std::bad_alloc();
    Parcel& parcel = outgoing_.emplace_back(Parcel{std::move(bytes)});
    MPI_Issend(parcel.bytes.data(), static_cast<int>(parcel.bytes.size()), MPI_BYTE, receiver, 0,
               MPI_COMM_WORLD, &parcel.request);
  }

  bool is_sending() override {
    for (auto parcel = outgoing_.begin(); parcel != outgoing_.end();) {
      int is_done = 0;
      MPI_Test(&parcel->request, &is_done, MPI_STATUS_IGNORE);
      parcel = is_done != 0 ? outgoing_.erase(parcel) : std::next(parcel);
    }
    return !outgoing_.empty();
  }

  std::optional<Letter> receive() override {
    is_sending();
    int has_arrived = 0;
    MPI_Status status{};
    // A probe may look before it makes progress, and then the letter would wait for the next call.
    for (int probes = 0; probes < 2 && has_arrived == 0; ++probes)
      MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &has_arrived, &status);
    if (has_arrived == 0) return std::nullopt;
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    Letter letter{status.MPI_SOURCE, std::string(size, '\0')};
    MPI_Recv(letter.bytes.data(), size, MPI_BYTE, letter.sender, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return letter;
  }

 private:
  struct Parcel {
    std::string bytes;
    MPI_Request request = MPI_REQUEST_NULL;
  };

  int rank_ = 0;
  int size_ = 1;
  int neighbours_ = 1;
  std::list<Parcel> outgoing_;
};

}  // namespace
}  // namespace clrp::spread

/// Once for each process. Deleting the result leaves MPI.
extern "C" [[gnu::visibility("default")]] clrp::spread::Network* clrp_join_mpi() {
  return new clrp::spread::MpiNetwork();
}
