#pragma once

#include <span>

#include <sys/types.h>

#include "simulator/cable.hpp"

namespace belpic::simulator {

/// A real pcscd of our own. It touches neither the socket, the pid file nor the USB readers of the
/// system's, and dies with the thread that started it.
class Daemon : Pinned {
 public:
  Daemon(const std::filesystem::path& socket, const std::filesystem::path& driver,
         std::span<const Plug> readers);
  ~Daemon();

  /// Has it open the readers that have come, and close those that have gone.
  void rescan() const;

  /// What it has printed, to explain why it did not start.
  [[nodiscard]] std::string output() const;

 private:
  std::filesystem::path socket_;
  Descriptor output_;
  pid_t pid_ = 0;
};

}  // namespace belpic::simulator
