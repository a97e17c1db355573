#pragma once

#include <span>

#include <sys/types.h>

#include "simulator/cable.hpp"

namespace belpic::simulator {

struct DaemonFiles {
  std::filesystem::path socket;
  std::filesystem::path driver;
  std::filesystem::path usb_bus;  ///< Needed for readers on USB only.
};

/// A real pcscd of our own. It touches neither the socket, the pid file nor the USB readers of the
/// system's, and dies with the thread that started it.
class Daemon : Pinned {
 public:
  Daemon(const DaemonFiles& files, std::span<const Plug> readers);
  ~Daemon();

  /// `action` is udev's: add or remove.
  void announce_usb(const std::string& action, std::size_t reader) const;

  /// What it has printed, to explain why it did not start.
  [[nodiscard]] std::string output() const;

 private:
  std::filesystem::path socket_;
  Descriptor output_;
  Descriptor usb_events_;
  pid_t pid_ = 0;
};

}  // namespace belpic::simulator
