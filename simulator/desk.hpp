#pragma once

#include <deque>

#include "simulator/daemon.hpp"

namespace belpic::simulator {

/// Simulated readers behind a private pcscd. Each change returns once pcscd knows of it.
/// Clients find it by PCSCLITE_CSOCK_NAME. For one thread at a time.
class SimulatedDesk : Pinned {
 public:
  using ReaderIndex = std::size_t;

  explicit SimulatedDesk(DaemonFiles files) : files_(std::move(files)) {}
  ~SimulatedDesk() { stop_service(); }

  /// Readers are added before the service starts. One on USB is unplugged until `plug_in`.
  SimulatedReader& add_reader(ReaderModel model = {}, Attachment attachment = Attachment::built_in);

  void start_service();
  void stop_service();

  /// Takes out the card that is there, if any.
  void insert(ReaderIndex index, std::shared_ptr<SimulatedCard> card);
  void remove(ReaderIndex index);

  void plug_in(ReaderIndex index);
  void unplug(ReaderIndex index);

 private:
  struct Place {
    Place(ReaderModel model, Attachment how) : reader(std::move(model)), attachment(how) {}

    SimulatedReader reader;
    Attachment attachment;
    std::optional<Cable> cable;
  };

  void put(ReaderIndex index, std::shared_ptr<SimulatedCard> card);

  DaemonFiles files_;
  std::deque<Place> places_;
  std::optional<Daemon> daemon_;
};

}  // namespace belpic::simulator
