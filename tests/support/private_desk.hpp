#pragma once

#include <cstdlib>

#include "base/temporary_folder.hpp"
#include "simulator/desk.hpp"

namespace belpic::test {

/// The socket that this process's PC/SC clients use. pcsc-lite looks it up only once.
inline std::filesystem::path private_socket() {
  static const TemporaryFolder folder;
  auto socket = folder.path() / "pcscd.socket";
  setenv("PCSCLITE_CSOCK_NAME", socket.c_str(), 1);
  return socket;
}

struct PrivateDesk : simulator::SimulatedDesk {
  PrivateDesk()
      : SimulatedDesk({private_socket(), BELPIC_BUILD_DIR "/belpic-simulator-driver.so",
                       BELPIC_BUILD_DIR "/belpic-simulator-usb.so"}) {}
};

}  // namespace belpic::test
