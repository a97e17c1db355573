#pragma once

#include <deque>

#include "simulator/daemon.hpp"

namespace belpic::simulator {

/// Simulated readers behind a private pcscd. Each change returns once pcscd knows of it.
/// Clients find it by PCSCLITE_CSOCK_NAME. For one thread at a time.
class Desk : Pinned {
 public:
  using ReaderIndex = std::size_t;

  Desk(std::filesystem::path socket, std::filesystem::path driver)
      : socket_(std::move(socket)), driver_(std::move(driver)) {}
  ~Desk() { stop_service(); }

  /// Before the service starts, since pcscd reads its list of readers once.
  Reader& add_reader(ReaderModel model = {}, bool plugged_in = true);
  [[nodiscard]] Reader& reader(ReaderIndex index) { return places_.at(index).reader; }

  void start_service();
  void stop_service();

  /// Takes out the card that is there, if any.
  void insert(ReaderIndex index, std::shared_ptr<Card> card);
  void remove(ReaderIndex index);

  void set_plugged_in(ReaderIndex index, bool plugged_in);

 private:
  struct Place {
    Place(ReaderModel model, bool is_plugged_in) : reader(model), plugged_in(is_plugged_in) {}

    Reader reader;
    std::atomic<bool> plugged_in;
    std::optional<Cable> cable;
  };

  void put(ReaderIndex index, std::shared_ptr<Card> card);

  std::filesystem::path socket_;
  std::filesystem::path driver_;
  std::deque<Place> places_;
  std::optional<Daemon> daemon_;
};

}  // namespace belpic::simulator
