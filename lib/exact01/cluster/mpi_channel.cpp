#include "exact01/cluster/mpi_channel.hpp"

#include <cstdlib>
#include <list>
#include <string_view>
#include <utility>

#ifdef EXACT01_HAS_MPI
#include <mpi.h>
#endif

namespace exact01 {
namespace {

/// Starting MPI takes a good part of a second, so we ask the environment first.
bool started_as_one_of_several() {
  const char* ranks = std::getenv("OMPI_COMM_WORLD_SIZE");
  return ranks != nullptr && std::string_view(ranks) != "1";
}

#ifdef EXACT01_HAS_MPI

/// Any MPI error ends all ranks, which is the library's default; the checkpoint survives that.
class MpiChannel final : public Channel {
 public:
  MpiChannel() {
    int granted = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &granted);
    if (granted < MPI_THREAD_SERIALIZED)
      throw UsageError("this MPI library does not allow threads");
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks_);
  }

  ~MpiChannel() override {
    for (Outgoing& message : outgoing_) MPI_Wait(&message.request, MPI_STATUS_IGNORE);
    MPI_Finalize();
  }

  MpiChannel(const MpiChannel&) = delete;
  MpiChannel& operator=(const MpiChannel&) = delete;

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int ranks() const override { return ranks_; }

  void send(int to, std::string text) override {
    outgoing_.remove_if([](Outgoing& message) {
      int delivered = 0;
      MPI_Test(&message.request, &delivered, MPI_STATUS_IGNORE);
      return delivered != 0;
    });
    Outgoing& message = outgoing_.emplace_back(Outgoing{std::move(text), MPI_REQUEST_NULL});
    MPI_Isend(message.text.data(), static_cast<int>(message.text.size()), MPI_CHAR, to, tag,
              MPI_COMM_WORLD, &message.request);
  }

  std::optional<Message> receive() override {
    int arrived = 0;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, tag, MPI_COMM_WORLD, &arrived, &status);
    if (arrived == 0) return std::nullopt;
    int length = 0;
    MPI_Get_count(&status, MPI_CHAR, &length);
    Message message{status.MPI_SOURCE, std::string(static_cast<std::size_t>(length), '\0')};
    MPI_Recv(message.text.data(), length, MPI_CHAR, message.from, tag, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    return message;
  }

 private:
  static constexpr int tag = 0;

  struct Outgoing {
    std::string text;
    MPI_Request request;
  };

  int rank_ = 0;
  int ranks_ = 1;
  std::list<Outgoing> outgoing_;
};

#endif

}  // namespace

std::optional<std::string> unjoined_ranks_warning() {
  // SLURM_NTASKS would not do: a batch script has it too, and runs only once.
  for (const char* name :
       {"SLURM_STEP_NUM_TASKS", "PMI_SIZE", "MV2_COMM_WORLD_SIZE", "PALS_LOCAL_SIZE"}) {
    const char* size = std::getenv(name);
    if (size == nullptr || std::strtol(size, nullptr, 10) <= 1) continue;
    return std::string(name) + "=" + printable(size) +
           ", but each of these processes does the whole search, since only the ranks of Open "
           "MPI's mpirun are joined; start exact01 with that, or give each process its own --shard";
  }
  return std::nullopt;
}

std::unique_ptr<Channel> join_mpi_ranks() {
  if (!started_as_one_of_several()) return nullptr;
#ifdef EXACT01_HAS_MPI
  return std::make_unique<MpiChannel>();
#else
  throw UsageError("this build has no MPI: install libopenmpi-dev and rebuild, or use --shard");
#endif
}

}  // namespace exact01
